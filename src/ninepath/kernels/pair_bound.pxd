cimport cython
from libc cimport math

from ninepath.kernels.graph cimport Graph
from ninepath.kernels.greedy cimport Greedy
from ninepath.kernels.merged_risks cimport MergedRisks
from ninepath.kernels.shortest cimport ShortestPaths

cdef double INF
cdef int ROW


@cython.final
cdef class PairBound:
    cdef Greedy greedy
    cdef MergedRisks risks
    cdef ShortestPaths shortest
    cdef Graph graph
    cdef int[::1] entry, via
    cdef double[::1] reached
    cdef double shared

    @cython.locals(plain=bint)
    cdef bint applies(self, double least) noexcept
    cdef double all_down(self, double least) noexcept
    cdef void _mark_first_path(self) noexcept
    cdef double _cheapest_second(self, double slope) noexcept
    cdef void _reach(self, int node, int link, double cost) noexcept
    cdef void _offer(self) noexcept
