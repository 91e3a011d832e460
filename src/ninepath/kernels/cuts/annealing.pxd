cimport cython
from libc cimport math

from ninepath.kernels.cuts.sides cimport Sides
from ninepath.kernels.base.graph cimport Graph


@cython.final
cdef class Annealer:
    cdef Sides sides
    cdef Graph graph
    cdef int first, end, source, target, far_count, stamp
    cdef bint pinned
    cdef long long seed
    cdef int[::1] first_group, groups, cut_links, is_far, seen, wanted, queue
    cdef double[::1] weights

    cdef void start(self) noexcept
    cdef double random(self) noexcept
    @cython.locals(node=int)
    cpdef void run(self, int steps, double temperature) noexcept
    cdef bint may_move(self, int node) noexcept
    @cython.locals(gain=double)
    cdef double move(self, int node) noexcept
    cdef bint crosses(self, int link) noexcept
    @cython.locals(change=double)
    cdef double count(self, int link, int step) noexcept
    @cython.locals(missing=int)
    cdef bint joins(self, int node, int side) noexcept
    cpdef list crossing(self)
    cpdef tuple ends(self, int link)
