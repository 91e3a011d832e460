cimport cython
from libc cimport math

from ninepath.kernels.exact.greedy cimport Greedy
from ninepath.kernels.exact.incumbent cimport Incumbent
from ninepath.kernels.exact.merged_risks cimport MergedRisks
from ninepath.kernels.exact.pairs.light_paths cimport LightPaths
from ninepath.kernels.exact.path_set cimport PathSet

cdef double INF, MOST_EXCESS, ROUNDING
cdef int ROW, MOST_RUNGS, MOST_LISTED, MOST_ENTRIES, MOST_STEPS


@cython.final
cdef class Listing:
    cdef Greedy greedy
    cdef MergedRisks risks
    cdef Incumbent best
    cdef LightPaths paths
    cdef PathSet pair
    cdef int count
    cdef int[::1] order, first_link, first_risk, entries, listed_for
    cdef double[::1] down
    cdef double to_beat
    cdef long long patience, steps

    cdef void prepare(self) noexcept
    cdef bint proves(self) noexcept
    @cython.locals(is_tight=bint)
    cdef bint is_promising(self) noexcept
    cdef void _allow_shortcuts(self) noexcept
    cdef void _aim(self) noexcept
    cdef bint _list_lighter_paths(self) noexcept
    cdef bint _enter_path(self) noexcept
    cdef void _put_in_order(self, double down) noexcept
    cdef void _try_heavier_paths(self) noexcept
    cdef void _set_limits(self) noexcept
    cdef void _rule_out_sharing(self, int rung) noexcept
    @cython.locals(is_ruled_out=bint)
    cdef bint _pair_up(self, double weight) noexcept
    cdef bint _may_win(self, int listed, double down) noexcept
    cdef void _offer(self, int listed) noexcept
