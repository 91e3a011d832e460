cimport cython

from ninepath.kernels.cuts.sides cimport Sides

cdef int FREE, NEAR, FAR, EITHER


@cython.final
cdef class GroupBound:
    cdef Sides sides
    cdef int[::1] first_hit, links_hit
    cdef double[::1] weights
    cdef readonly int choice

    @cython.locals(total=double, urgency=double, most_urgent=double)
    cpdef double most(self) noexcept
    cdef bint can_cross(self, int link) noexcept
    cdef int choice_to_cross(self, int link) noexcept
