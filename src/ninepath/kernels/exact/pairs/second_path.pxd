cimport cython
from libc cimport math

from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.exact.greedy cimport Greedy
from ninepath.kernels.exact.merged_risks cimport MergedRisks
from ninepath.kernels.exact.path_set cimport PathSet
from ninepath.kernels.paths.shortest cimport ShortestPaths

cdef double INF
cdef int ROW


@cython.final
cdef class SecondPath:
    cdef Greedy greedy
    cdef MergedRisks risks
    cdef ShortestPaths shortest
    cdef Graph graph
    cdef PathSet pair
    cdef int[::1] entry, via
    cdef double[::1] reached, settled_at
    cdef double limit, shared
    cdef bint has_undone
    cdef long long settled

    cdef double least(self, double first_weight, bint refunds, double limit) noexcept
    cdef double cheapest(self, double slope, bint refunds, double limit) noexcept
    cdef double potential(self, int node, double cost) noexcept
    @cython.locals(is_undone=bint)
    cdef double untangle(self, int row) noexcept
    cdef void _start(self, double limit) noexcept
    cdef void _reach(self, int node, int link, double cost) noexcept
    cdef void _offer(self, bint refunds) noexcept
