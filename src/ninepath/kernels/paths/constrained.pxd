cimport cython

from ninepath.kernels.paths.chains cimport Chains
from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.base.heap cimport Heap
from ninepath.kernels.paths.problem cimport Problem, Query
from ninepath.kernels.paths.shortest cimport ShortestPaths
from ninepath.kernels.base.timer cimport Timer

cdef double INF
cdef int HOPS, LENGTH, LATENCY


@cython.final
cdef class LimitedPaths:
    cdef Problem problem
    cdef Chains chains
    cdef Graph graph
    cdef Timer timer
    cdef ShortestPaths shortest, least_usage
    cdef Heap heap
    cdef bint is_limited
    cdef double max_hops, max_length, max_latency
    cdef int label_count, capacity
    cdef double[::1] usage, cost, hops, length, latency
    cdef int[::1] carries, newest_at, node, link, parent, earlier

    cdef void prepare(self, Query query) noexcept
    cdef double find(self, int row) except -1
    cdef double find_again(self, int row, double limit) except -1
    cdef bint path_fits(self) noexcept
    cdef double _by_labels(self, int row, double limit) except -1
    cdef int _cheapest_label(self, int row, int wavelength, double limit) except -2
    cdef bint _is_beaten(self, int node, double hops, double length, double latency) except -1
    cdef int _extend(self, int row, int parent, int arc, double limit) except -1
    cdef int _grow(self) except -1
    cdef void _trace(self, int label) noexcept
