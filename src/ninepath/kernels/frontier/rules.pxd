cimport cython

cdef int GONE


cdef class Rules:
    cdef int slots, width
    cdef unsigned short[::1] row

    cdef bint join(self, int tail, int head) except -1
    cdef bint retire(self, int slot, bint has_out, bint has_in) except -1


cdef class Partition(Rules):
    cdef int marks

    @cython.locals(low=int, high=int)
    cdef bint join(self, int tail, int head) except -1
    @cython.locals(label=int, heir=int)
    cdef bint retire(self, int slot, bint has_out, bint has_in) except -1


cdef class Reach(Rules):
    cdef int span
    cdef bint is_source_done, is_target_done
    cdef unsigned short[::1] settled

    cdef bint join(self, int tail, int head) except -1
    cdef bint _reaches(self, int slot, int other) noexcept
    cdef void _forget_the_settled(self) noexcept
    cdef void _clear_row(self, int slot) noexcept
    @cython.locals(reached=int, arriving=int)
    cdef bint retire(self, int slot, bint has_out, bint has_in) except -1
