cimport cython

from ninepath.kernels.base.graph cimport Graph

cdef int MOST_PATHS


@cython.final
cdef class Rows:
    cdef Graph graph
    cdef int stride, count, row
    cdef int[::1] links, size, visited, place

    cdef int link(self, int row, int step) noexcept
    cdef void begin(self, int row, int source) noexcept
    cdef int step(self, int link) noexcept
    cdef int load(self, int row, int source, links) except -1
    cdef void copy_row(self, int row, Rows other, int other_row) noexcept
    cdef void copy(self, Rows other) noexcept
    cdef bint starts_with(self, int row, int other) noexcept
    cdef bint repeats(self, int row) noexcept
    cdef list as_lists(self, int skipped)
