cimport cython


@cython.final
cdef class Heap:
    cdef public int size
    cdef int capacity
    cdef double[::1] keys
    cdef int[::1] items

    cpdef int reserve(self, int more) except -1
    cpdef void push(self, double key, int item) noexcept
    cpdef int pop(self) noexcept
