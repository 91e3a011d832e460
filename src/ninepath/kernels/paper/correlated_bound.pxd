cimport cython
from libc cimport math

from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.paper.look_ahead cimport LookAhead
from ninepath.kernels.paper.set_scorer cimport SetScorer, either
from ninepath.kernels.paper.workbench cimport Workbench

cdef double INF, ROUNDING, RATE_MARGIN
cdef int INCREASING, DECREASING, NONE, ONE, MANY, SINGLE, DOUBLED, EARNED, SHARED, MIXED


cdef double _weigh(int kind, double weight, int decreasing_times) noexcept


@cython.final
cdef class Tally:
    cdef double plain, decreasing, increasing
    cdef double weight_with, weight_without, overlap_with, overlap_without
    cdef int decreasing_count, least_decreasing
    cdef bint earns

    cdef void clear(self, double plain) noexcept
    cdef void add(self, int kind, double weight) noexcept


@cython.final
cdef class CorrelatedBound:
    cdef Workbench bench
    cdef Graph graph
    cdef SetScorer scorer
    cdef LookAhead ahead
    cdef Tally first, second
    cdef int count
    cdef bint applies, orders_paths
    cdef double ceiling, on_groups, least_overlap, rate, at_ends, plain_bridges, decreasing_bridges
    cdef int[::1] some_path

    cdef bint prepare(self) except -1
    cdef void set_count(self, int count) noexcept
    cdef void begin(self, int first, int second) noexcept
    cdef int _times_if_shared(self) noexcept
    cdef bint _is_at_an_end(self, int risk) noexcept
    cdef void _clear_prices(self) noexcept
    cdef void _add_weights(self, bint is_many, double divisor) noexcept
    cdef void _weigh_bridges(self) noexcept
    cdef bint follow_first(self, double ceiling) noexcept
    @cython.locals(is_many=bint)
    cdef void _mix(self, double apart) noexcept
    cdef double _mixed(self, int node, bint owes, bint avoids_increasing) noexcept
    cdef double rest(self, int node) noexcept
    cdef bint admits(self, int node, double ceiling) noexcept
    cdef bint _is_within(self, double links_term) noexcept
    cdef double _tally(self) noexcept
    @cython.locals(owes=bint, is_many=bint)
    cdef void _look_ahead(self, Tally tally, int node, bint follows) noexcept
    cdef bint _admits_pair(self, double shared) noexcept
    cdef bint _may_do(self, double first, double second, double overlap) noexcept
