cimport cython

from ninepath.kernels.paths.blocks cimport Blocks
from ninepath.kernels.base.graph cimport Graph


@cython.final
cdef class Chains:
    cdef readonly Graph whole, graph
    cdef Blocks blocks
    cdef int source, target
    cdef int[::1] arrivals, departures, junction, chain_of, first_member, members, is_bridge

    cdef bint contract(self, int source, int target, closed_links) except -1
    @cython.locals(passes=bint)
    cdef void _number_junctions(self, int source, int target) noexcept
    cdef void _follow(self, int start, int arc) noexcept
    @cython.locals(forward=bint)
    cdef int unfold(self, int chain, int junction, list links) except -1
