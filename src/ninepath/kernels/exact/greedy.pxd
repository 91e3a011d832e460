cimport cython

from ninepath.kernels.exact.disjoint_flow cimport DisjointFlow
from ninepath.kernels.exact.incumbent cimport Incumbent
from ninepath.kernels.paths.constrained cimport LimitedPaths
from ninepath.kernels.exact.merged_risks cimport MergedRisks
from ninepath.kernels.exact.path_set cimport Overlap, PathSet

cdef double INF
cdef int ROW, MOST_ROUNDS


@cython.final
cdef class Greedy:
    cdef MergedRisks risks
    cdef Overlap overlap
    cdef LimitedPaths finder
    cdef Incumbent best
    cdef PathSet paths, trial
    cdef double least, shared

    cdef double start(self) except -1
    cdef int adopt(self, DisjointFlow flow, int count) except -1
    cdef int polish(self, PathSet paths) except -1
    cdef double extend(self, int count) except -1
    cdef int improve(self, double unavailability) except -1
    cdef double _reroute(self, int path, double unavailability) except -1
    cdef void _price_links(self, int path) noexcept
    cdef bint _fits(self, PathSet paths, int path) noexcept
    cdef void take_found(self, PathSet paths, int path) noexcept
