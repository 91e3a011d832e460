cimport cython


@cython.final
cdef class UndoInts:
    cdef int[::1] at, depths, cells, old
    cdef int logged, capacity

    cdef int set(self, int cell, int value, int depth) except -1
    cdef void undo(self, int depth) noexcept
    cdef int _grow(self) except -1


@cython.final
cdef class UndoFloats:
    cdef double[::1] at, old
    cdef int[::1] depths, cells
    cdef int logged, capacity

    cdef int set(self, int cell, double value, int depth) except -1
    cdef void undo(self, int depth) noexcept
    cdef int _grow(self) except -1
