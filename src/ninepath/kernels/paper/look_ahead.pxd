cimport cython

from ninepath.kernels.paths.blocks cimport Blocks
from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.paper.set_scorer cimport SetScorer
from ninepath.kernels.paths.shortest cimport ShortestPaths
from ninepath.kernels.paper.workbench cimport Workbench

cdef double INF
cdef int INCREASING, DECREASING


@cython.final
cdef class LookAhead:
    cdef Workbench bench
    cdef Graph graph
    cdef SetScorer scorer
    cdef Blocks blocks
    cdef ShortestPaths shortest
    cdef double lightest_increasing, heaviest_decreasing
    cdef double[::1] cost, price
    cdef int[::1] is_open, leads_on, way_in, way_out

    cdef Graph _copy_twice(self)
    cdef bint prepare(self) except -1
    cdef void _direct_arcs(self) noexcept
    cdef void solve(self, int table, bint allows_more, bint earns) noexcept
    cdef double rest(self, int table, int node, bint owes, bint avoids_increasing) noexcept
