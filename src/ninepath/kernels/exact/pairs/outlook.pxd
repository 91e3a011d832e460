cimport cython
from libc cimport math

cdef double INF


@cython.final
cdef class Outlook:
    cdef double ceiling, most_shared, one, other, shared, least, one_down, other_down, shared_down

    cpdef void aim(self, double ceiling) noexcept
    cpdef double both_down(self, double one, double other, double shared) noexcept
    cpdef bint gains_nothing(self, double one, double other, double shared) noexcept
    cdef double _gentlest(self, double weight, double fall) noexcept
    cdef double _steepest(self, double partner_down, double rise) noexcept
