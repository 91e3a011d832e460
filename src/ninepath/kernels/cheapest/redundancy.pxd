cimport cython
from libc cimport math

from ninepath.kernels.base.timer cimport Timer
from ninepath.kernels.cheapest.bargain cimport Bargain
from ninepath.kernels.cheapest.laid cimport Laid
from ninepath.kernels.exact.merged_risks cimport MergedRisks
from ninepath.kernels.paths.flow cimport Flow

cdef double INF, RENT_STEP, MOST_TRUST, REWARD, TRUST_REGAINED
cdef int ALONE, RING, REST, BISECTIONS, MOST_RENT_STEPS, WORK_A_LINK


@cython.final
cdef class Redundancy:
    cdef Laid laid
    cdef MergedRisks risks
    cdef Bargain best
    cdef Timer timer
    cdef Flow flow
    cdef int paths
    cdef double[::1] part, price, rent, trust
    cdef int[::1] most_users, site

    cdef bint applies(self) noexcept
    cdef double begin(self, int[::1] most_users, double least_weight) noexcept
    @cython.locals(kind=int, cell=int)
    cdef bint rules_out(self, int path, int node, double least_weight, double spare) except -1
    @cython.locals(site=int, most=int)
    cdef int _site_of(self, int node) noexcept
    cdef void _share_out(self, double least_weight) noexcept
    cdef double _at_best_rent(self, int kind) noexcept
    @cython.locals(units=int, most=int, start=int)
    cdef double _least(self, int kind, int path, int node) noexcept
    @cython.locals(most=int)
    cdef int _price_ring(self, int link) noexcept
    @cython.locals(most=int, units=int)
    cdef int _price_rest(self, int link, int path) noexcept
    @cython.locals(units=int, corner=int, more=int)
    cdef void _add_link(self, int link, int most) noexcept
    cdef int _users(self, int risk, int paths) noexcept
    cdef int _room(self, int risk, int path) noexcept
    cdef double _parts_taken(self) noexcept


cpdef double part_for_two(double allowance, double least_weight) noexcept
cdef double _two_failures(double shared, double weight) noexcept
