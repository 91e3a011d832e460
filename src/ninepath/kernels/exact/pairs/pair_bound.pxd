cimport cython
from libc cimport math

from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.exact.greedy cimport Greedy
from ninepath.kernels.exact.incumbent cimport Incumbent
from ninepath.kernels.exact.merged_risks cimport MergedRisks
from ninepath.kernels.exact.pairs.second_path cimport SecondPath

cdef double INF
cdef int ROW, MOST_FIRST_PATHS, MOST_STEPS


@cython.final
cdef class PairBound:
    cdef Greedy greedy
    cdef SecondPath second
    cdef MergedRisks risks
    cdef Incumbent best
    cdef Graph graph
    cdef double total, too_heavy
    cdef int[::1] next_arc
    cdef double[::1] weight_to

    @cython.locals(plain=bint, in_range=bint)
    cdef bint applies(self, double shortest) noexcept
    cdef double all_down(self, double shortest) noexcept
    cdef bint _is_settled(self, double all_down) noexcept
    cdef double _to_beat(self) noexcept
    cdef double _try_first_path(self, double weight) noexcept
    @cython.locals(least=double)
    cdef double _try_light_paths(self) noexcept
    cdef int _start(self) noexcept
    cdef int _step(self, int node) noexcept
    cdef double _bound_at(self, double weight) noexcept
    cdef bint _is_shortest(self) noexcept
