cimport cython
from libc cimport math

from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.base.heap cimport Heap
from ninepath.kernels.exact.merged_risks cimport MergedRisks
from ninepath.kernels.exact.path_set cimport PathSet

cdef double INF
cdef int ALONE, PLENTY


@cython.final
cdef class DisjointFlow:
    cdef MergedRisks risks
    cdef Graph graph
    cdef Heap heap
    cdef int arc_count
    cdef int[::1] last_arc, earlier_arc, head, spare, via, net, step_at
    cdef double[::1] cost, potential, distance

    cdef double all_down(self, int units) noexcept
    cdef void _build(self) noexcept
    cdef bint _takes_one_path(self, int node) noexcept
    cdef bint _has_risk(self, int link, int risk) noexcept
    cdef void _add_arc(self, int tail, int head, int capacity, double cost) noexcept
    cdef double _push_unit(self) noexcept
    cdef double _search(self, int source, int sink) noexcept
    cdef void split_into(self, PathSet paths, int first) noexcept
    @cython.locals(size=int)
    cdef int _walk(self, PathSet paths, int start) noexcept
    cdef int _flow_from(self, int node, int link) noexcept
