cimport cython

from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.paths.problem cimport Problem, Query
from ninepath.kernels.paths.link_paths cimport Rows
from ninepath.kernels.paper.set_scorer cimport SetScorer
from ninepath.kernels.paths.shortest cimport ShortestPaths
from ninepath.kernels.base.timer cimport Timer

cdef double INF, NO_GAIN
cdef int FREE, GROUP, MOST_PATHS


@cython.final
cdef class Workbench:
    cdef Problem problem
    cdef Graph graph
    cdef readonly SetScorer scorer
    cdef Timer timer
    cdef ShortestPaths shortest
    cdef Rows paths, best
    cdef Query query
    cdef int source, target, kept
    cdef bint has_groups, has_rules, is_limited, is_guided
    cdef double deadline
    cdef readonly double unavailability
    cdef double[::1] weight, open_weight, cost, alone
    cdef object cost_array

    cdef void _weigh_links(self) noexcept
    @cython.locals(link=int)
    cpdef int prepare(self, Query query, primary) except -1
    cdef bint start(self) except -1
    cdef bint is_enough(self) noexcept
    cdef bint offer(self, int count) except -1
    cdef void reset_costs(self) noexcept
    cdef void keep_apart(self, int skipped, bint free_groups) noexcept
    cdef void close(self, int row) noexcept
    @cython.locals(enough=bint)
    cdef bint add_disjoint(self) except -1
    cdef bint find(self, int row) except -1
    cdef bint fits(self, int row) noexcept
    cdef bint _find_within_limits(self, int row) except -1
    cpdef list finish(self)
    cdef int _sort(self) except -1
