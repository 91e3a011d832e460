cimport cython

from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.exact.pairs.ways cimport Ways

cdef int WIDEST


@cython.final
cdef class NarrowCuts:
    cdef Ways ways
    cdef Graph graph
    cdef int width, narrow_count
    cdef int[::1] first, crossing, node_at, cut, place

    cdef void find(self) noexcept
    cdef void _move_to(self, int stage) noexcept
