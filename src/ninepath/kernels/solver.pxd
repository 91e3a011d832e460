cimport cython
from libc cimport math

from ninepath.kernels.chains cimport Chains
from ninepath.kernels.greedy cimport Greedy
from ninepath.kernels.incumbent cimport Incumbent
from ninepath.kernels.limited cimport LimitedPaths
from ninepath.kernels.merged_risks cimport MergedRisks
from ninepath.kernels.path_set cimport Overlap
from ninepath.kernels.problem cimport Problem, Query
from ninepath.kernels.search cimport Search
from ninepath.kernels.timer cimport Timer
from ninepath.kernels.undo cimport UndoFloats

cdef double INF, NO_GAIN


@cython.final
cdef class Solver:
    cdef Timer timer
    cdef Chains chains
    cdef MergedRisks risks
    cdef LimitedPaths finder
    cdef Overlap overlap
    cdef Incumbent best
    cdef Greedy greedy
    cdef Search search
    cdef double[::1] bound_for
    cdef int unfinished
    cdef double deadline
    cdef readonly double unavailability, bound
    cdef readonly bint finished, fewest, shares

    cpdef list solve(self, Query query)
    cdef int _search_all(self, Query query) except -1
    cdef bint _has_rules(self) noexcept
    cdef void _first_bounds(self, double least_distance, int most) noexcept
    cdef int _search(self, int count, bint goal_only, double deadline) except -1
    cdef void _drop_useless(self) noexcept
    cdef void _conclude(self, Query query) noexcept
    cdef list _unfold(self)
