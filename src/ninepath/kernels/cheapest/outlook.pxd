cimport cython
from libc cimport math

from ninepath.kernels.base.timer cimport Timer
from ninepath.kernels.cheapest.bargain cimport Bargain
from ninepath.kernels.cheapest.exposure cimport Exposure
from ninepath.kernels.cheapest.fronts cimport Fronts
from ninepath.kernels.cheapest.tolls cimport Tolls
from ninepath.kernels.cheapest.trees cimport Tree
from ninepath.kernels.paths.chains cimport Chains

cdef double INF, HUGE, FLOOR_MARGIN
cdef int BUCKETS


@cython.final
cdef class Outlook:
    cdef Exposure exposure
    cdef Bargain best
    cdef Chains chains
    cdef Timer timer
    cdef Tolls tolls
    cdef Tree shares, weights, prices, later_prices
    cdef Fronts fronts, later_fronts
    cdef Outlook lender
    cdef int later, label
    cdef double paid, base, allowance, room, overlap_left, slope
    cdef double most_weight, most_later_weight, least_weight, bucket_width
    cdef double[::1] later_price
    cdef int[::1] later_label

    cdef bint weigh(self, int later, double paid, double floor) except -1
    @cython.locals(is_floored=bint)
    cdef void _weigh_sharing(self, double floor) noexcept
    cdef double price(self) except? -1
    cdef void borrow(self, Outlook lender, double price, double weight) noexcept
    cdef double price_of(self, int link) noexcept
    cdef double weight_of(self, int link) noexcept
    cdef double bound(self, int node, double price, double weight) noexcept
    cdef double bound_alone(self, int node, double price, double weight) noexcept
    cdef int _price_links(self) except -1
    cdef double _bound_of_whole(self) noexcept
    @cython.locals(bucket=int)
    cdef double _tabled_price_of_later(self, double weight) noexcept
    cdef double _price_of_later(self, double weight) noexcept
    cdef double _with_rent(self, double down) noexcept
    cdef double _most_for_later(self, double weight, int rank) noexcept
    cdef double _weight_for(self, double product, int paths) noexcept
