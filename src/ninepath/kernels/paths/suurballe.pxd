cimport cython

from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.base.heap cimport Heap
from ninepath.kernels.paths.link_paths cimport Rows
from ninepath.kernels.paths.shortest cimport ShortestPaths

cdef double INF


@cython.final
cdef class Suurballe:
    cdef Graph graph
    cdef ShortestPaths shortest
    cdef Heap heap
    cdef int[::1] link_twice, node_twice, flow, arrival, before, via
    cdef double[::1] distance

    cdef void allow(self, bint links_twice, bint nodes_twice) noexcept
    cdef bint add_second(self, Rows paths, int source, int target) noexcept
    cdef int _direction(self, int link, int node) noexcept
    cdef bint _augment(self, int source, int target) noexcept
    cdef void _leave(self, int node, double distance) noexcept
    cdef void _relax(self, int state, int onward, int link, double distance) noexcept
    cdef void _follow_flow(self, Rows paths, int row, int source, int target) noexcept
