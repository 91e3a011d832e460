cimport cython
from libc cimport math

from ninepath.kernels.paths.chains cimport Chains
from ninepath.kernels.exact.disjoint_flow cimport DisjointFlow
from ninepath.kernels.exact.greedy cimport Greedy
from ninepath.kernels.exact.incumbent cimport Incumbent
from ninepath.kernels.paths.constrained cimport LimitedPaths
from ninepath.kernels.exact.merged_risks cimport MergedRisks
from ninepath.kernels.exact.one_path cimport OnePath
from ninepath.kernels.exact.pairs.listing cimport Listing
from ninepath.kernels.exact.pairs.pair_bound cimport PairBound
from ninepath.kernels.exact.pairs.sweep cimport Sweep
from ninepath.kernels.exact.path_set cimport Overlap
from ninepath.kernels.paths.problem cimport Problem, Query
from ninepath.kernels.exact.search cimport Search
from ninepath.kernels.base.timer cimport Timer
from ninepath.kernels.base.undo cimport UndoFloats

cdef double INF, NO_GAIN
cdef int MOST_BISECTIONS, TURN_GROWTH


@cython.final
cdef class Solver:
    cdef Timer timer
    cdef OnePath one_path
    cdef Chains chains
    cdef MergedRisks risks
    cdef LimitedPaths finder
    cdef Overlap overlap
    cdef Incumbent best
    cdef Greedy greedy
    cdef PairBound pair_bound
    cdef Listing listing
    cdef Sweep sweep
    cdef DisjointFlow flow
    cdef Search search
    cdef double[::1] bound_for
    cdef double deadline, expired, quick, turn, first_turn, sweep_turn
    cdef readonly double unavailability, bound
    cdef readonly bint finished, fewest, shares

    cpdef list solve(self, Query query)
    cdef int _search_all(self, Query query) except -1
    cdef double _half_time(self) except? -1
    cdef bint _has_rules(self) noexcept
    cdef void _first_bounds(self, double least, int most) noexcept
    cdef void _raise_bound(self, int count, double routed_down) noexcept
    cdef int _start(self, int count, double least) except -1
    cdef int _try_one_path(self, double cap) except -1
    cdef int _start_pair(self, double least) except -1
    cdef bint _is_settled(self, int count, double cap) noexcept
    cdef int _optimise(self, int count, double deadline) except -1
    cdef bint _settle(self, int count, double cap, double deadline) except -1
    cdef int _take_turns(self, int count, double cap, double deadline, double longest) except -1
    cdef int _sweep(self, double cap, double deadline, double budget) except -1
    cdef bint _search(self, int count, double cap, double deadline, double budget) except -1
    @cython.locals(may_go=bint)
    cdef void _drop_useless(self) noexcept
    cdef void _conclude(self, int most) noexcept
    cdef list _unfold(self)
