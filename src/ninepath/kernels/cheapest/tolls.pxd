cimport cython
from libc cimport math

from ninepath.kernels.cheapest.exposure cimport Exposure
from ninepath.kernels.cheapest.laid cimport Laid
from ninepath.kernels.cheapest.trees cimport Tree
from ninepath.kernels.exact.merged_risks cimport MergedRisks


@cython.final
cdef class Tolls:
    cdef Exposure exposure
    cdef Laid laid
    cdef MergedRisks risks
    cdef int paths
    cdef double rent, refund
    cdef double[::1] toll, fare, part
    cdef int[::1] most_users

    cdef void reset(self, int paths, double each_down, double allowance) noexcept
    @cython.locals(is_link=bint)
    cdef double charge(self, int risk) noexcept
    cdef bint may_ride(self, int risk) noexcept
    cdef double ride(self, int risk) noexcept
    cdef void price_links(self, Tree first, Tree later) noexcept
