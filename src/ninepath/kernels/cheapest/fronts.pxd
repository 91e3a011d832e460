cimport cython

from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.base.timer cimport Timer
from ninepath.kernels.cheapest.trees cimport Tree
from ninepath.kernels.paths.chains cimport Chains

cdef double INF


@cython.final
cdef class Fronts:
    cdef Chains chains
    cdef Graph graph
    cdef Tree prices, weights
    cdef Timer timer
    cdef int most_labels, count, waiting, capacity
    cdef int[::1] cheapest, lightest, queue, node, link, onward, lighter
    cdef double[::1] least_weight, price, weight, estimate

    cdef int grow(self, double most_price, double most_weight) except -1
    cdef int cheapest_within(self, int node, double most_weight) noexcept
    cdef int _close(self, double horizon) except -1
    cdef void _settle(self, int label) noexcept
    cdef int _label(self, int node, int link, int onward, double price, double weight) except -1
    cdef bint _is_before(self, int label, int other) noexcept
    @cython.locals(hole=int)
    cdef void _push(self, int label) noexcept
    @cython.locals(hole=int, child=int)
    cdef int _pop(self) noexcept
    cdef int _double(self) except -1
