cimport cython

from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.base.heap cimport Heap

cdef double INF


@cython.final
cdef class Tree:
    cdef Graph graph
    cdef Heap heap
    cdef double[::1] amount, least

    cdef void grow(self, int root, bint outward, double limit) noexcept
