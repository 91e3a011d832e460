cimport cython
from libc cimport math

from ninepath.kernels.cuts.scorer cimport Scorer
from ninepath.kernels.cuts.sides cimport Sides
from ninepath.kernels.base.heap cimport Heap
from ninepath.kernels.cuts.max_flow cimport MaxFlow

cdef int FREE, UNSEEN, START


@cython.final
cdef class PathFinder:
    cdef Sides sides
    cdef Scorer scorer
    cdef MaxFlow flow
    cdef Heap heap
    cdef int seen_count
    cdef int[::1] first_hit, links_hit, entry, seen
    cdef double[::1] belief, distance

    @cython.locals(link=int)
    cpdef double bound(self, double limit) except? -1
    @cython.locals(risk=int, node=int)
    cpdef list path(self, double limit)
    @cython.locals(risk=int, link=int)
    cdef list believe(self, list links, double weight)
    cdef bint needs(self, int link, int risk) noexcept
    @cython.locals(chance=double)
    cdef double cost(self, int link, double negligible) noexcept
    cdef void visit(self, int node, int link, double distance) noexcept
    cdef int search(self, double negligible) noexcept
