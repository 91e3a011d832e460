cimport cython


@cython.final
cdef class Scorer:
    cdef int everyone
    cdef double[::1] down, given

    cpdef void clear(self, int paths) noexcept
    cpdef void add(self, int hit, double unavailability) noexcept
    cpdef double all_down(self) noexcept
