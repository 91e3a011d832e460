cimport cython
from libc cimport math

from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.exact.greedy cimport Greedy
from ninepath.kernels.exact.incumbent cimport Incumbent
from ninepath.kernels.exact.merged_risks cimport MergedRisks
from ninepath.kernels.exact.pairs.light_paths cimport LightPaths
from ninepath.kernels.exact.pairs.second_path cimport SecondPath

cdef double INF, NARROWEST
cdef int ROW, SHORTEST_ROW, MOST_SEARCHES, MOST_STEPS, MOST_ROUNDS


@cython.final
cdef class PairBound:
    cdef Greedy greedy
    cdef LightPaths paths
    cdef SecondPath second
    cdef MergedRisks risks
    cdef Incumbent best
    cdef Graph graph
    cdef double heaviest, base
    cdef double[::1] toll

    @cython.locals(plain=bint, in_range=bint)
    cdef bint applies(self, double shortest) noexcept
    cdef double all_down(self, double shortest) noexcept
    cdef bint _is_settled(self, double all_down) noexcept
    cdef double _to_beat(self) noexcept
    cdef double _try_first_path(self, double weight) noexcept
    cdef void _set_tolls(self, double second_unit) noexcept
    @cython.locals(shares=bint)
    cdef void _narrow(self, double shortest) noexcept
    @cython.locals(least=double)
    cdef double _try_light_paths(self, double shortest, double aim) noexcept
    cdef double _least_second(self) noexcept
    cdef double _aim(self) noexcept
    cdef double _price_links(self, double shortest, double aim) noexcept
    cdef double _heaviest(self, double total) noexcept
