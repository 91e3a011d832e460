cimport cython

from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.base.heap cimport Heap

cdef double INF


@cython.final
cdef class ShortestPaths:
    cdef Graph graph
    cdef Heap heap
    cdef double[::1] cost, to_target, radius, from_source
    cdef int[::1] via, path
    cdef int path_size
    cdef bint traces_again
    cdef readonly long long runs

    cpdef double find(self, int row, int source, int target) noexcept
    cdef double at_least(self, int row, int node) noexcept
    cpdef double find_again(self, int row, int source, int target, double limit) noexcept
    cdef void trace(self, int node, int end) noexcept
    cdef void reverse_path(self) noexcept
    cpdef list links(self)
