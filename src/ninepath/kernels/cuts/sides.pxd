cimport cython

from ninepath.kernels.base.graph cimport Graph

cdef int FREE, NEAR, FAR, EITHER


@cython.final
cdef class Sides:
    cdef readonly Graph graph
    cdef readonly bint directed
    cdef readonly int source, target, first, end, origin
    cdef int min_side, prefix_end, listed_count
    cdef int[::1] label, listed, possible, zone, queue, closed

    @cython.locals(node=int, choice=int, side=int)
    cpdef void load(self, object root, tuple choices)
    cpdef bint assign(self, int choice) noexcept
    cpdef void retract(self) noexcept
    cdef bint leads(self, int link, int node, int side) noexcept
    @cython.locals(opposite=bint)
    cpdef list crossing(self)
    cpdef bint settle(self) noexcept
    cdef int spread(self, int start, int side) noexcept
    cpdef void grow(self, int side, int count) noexcept
    @cython.locals(link=int)
    cpdef list trimmed(self, list links)
    @cython.locals(far_count=int, far_is_smaller=bint)
    cpdef list smaller_side(self)
    @cython.locals(link=int)
    cpdef list reached(self, int start, int side, object without)
    cdef int flood(self, int start, int side) noexcept
