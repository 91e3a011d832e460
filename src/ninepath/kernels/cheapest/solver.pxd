cimport cython
from libc cimport math

from ninepath.kernels.base.timer cimport Timer
from ninepath.kernels.cheapest.bargain cimport Bargain
from ninepath.kernels.cheapest.laid cimport Laid
from ninepath.kernels.cheapest.outlook cimport Outlook
from ninepath.kernels.cheapest.redundancy cimport Redundancy
from ninepath.kernels.cheapest.stage cimport Stage
from ninepath.kernels.cheapest.trees cimport Tree
from ninepath.kernels.cheapest.tuning cimport Tuning
from ninepath.kernels.cheapest.unavoidable cimport Unavoidable
from ninepath.kernels.exact.merged_risks cimport MergedRisks
from ninepath.kernels.paths.chains cimport Chains
from ninepath.kernels.paths.constrained cimport LimitedPaths
from ninepath.kernels.paths.problem cimport Problem, Query

cdef double INF
cdef int ROUNDS, SMALL


@cython.final
cdef class CheapestSolver:
    cdef Timer timer
    cdef Chains chains
    cdef MergedRisks risks
    cdef LimitedPaths limits
    cdef Unavoidable unavoidable
    cdef Laid laid
    cdef Bargain best
    cdef Tree shares, own
    cdef Redundancy redundancy
    cdef double flow_bound
    cdef Tuning tuning
    cdef list stages
    cdef public int most_labels
    cdef public double first_budget, most_passes
    cdef public bint seeks_availability
    cdef readonly double total, unavailability, bound
    cdef readonly bint finished, timed_out

    @cython.locals(deadline=double, is_last=bint)
    cpdef list solve(self, Query query, double[::1] costs, double to_beat, int fewest)
    cdef int _reduce(self, Query query, double[::1] costs) except -1
    @cython.locals(before=Stage, outlook=Outlook)
    cdef Stage _stage(self, int count)
    @cython.locals(is_final=bint, passes=int)
    cdef int _search(self, int count) except -1
    cdef bint _is_searched(self, Stage stage, double budget) except -1
    @cython.locals(junction=int)
    cdef list _unfold(self)
    cdef int _give_up(self, Stage stage) except -1
    cdef double _one_path(self, Stage stage) noexcept
