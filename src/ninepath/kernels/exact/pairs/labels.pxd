cimport cython

from ninepath.kernels.exact.pairs.outlook cimport Outlook

cdef int FIRST_CAPACITY


@cython.final
cdef class Labels:
    cdef int count, capacity, memory_capacity, bucket_count
    cdef int[::1] leader, trailer, parent, first_memory, memory, is_extended, newest, earlier
    cdef double[::1] leader_weight, trailer_weight, shared

    cdef int allocate(self) except -1
    cdef void clear(self) noexcept
    cdef int keep(self) except -1
    cdef int reserve_memory(self, int size) except -1
    cdef bint is_beaten(self, int label, Outlook outlook) noexcept
    cdef bint _remember_alike(self, int label, int rival) noexcept
    @cython.locals(code=cython.longlong)
    cdef int _bucket(self, int label) noexcept
    cdef void _file(self, int label) noexcept
    cdef void _fill_buckets(self) noexcept
    cdef int _grow(self) except -1
