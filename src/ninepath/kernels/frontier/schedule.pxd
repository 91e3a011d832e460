cimport cython

from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.base.timer cimport Timer
from ninepath.kernels.frontier.order cimport Orderer


@cython.final
cdef class Numbers:
    cdef int count, free_count
    cdef int[::1] of, free

    cdef int lend(self, int thing) noexcept
    cdef int take_back(self, int thing) noexcept


@cython.final
cdef class Schedule:
    cdef int step_count, node_count
    cdef readonly int slot_count, bit_count
    cdef bint is_pair, directed
    cdef int[::1] ends, slots, has_out, has_in, bits
    cdef double[::1] own
    cdef list decided

    @cython.locals(numbers=dict)
    cdef int _number_nodes(self, links, pair) except -1
    cdef Graph _simple_graph(self)
    @cython.locals(place="int[::1]", last="int[::1]", rank=int, node=int, end=int)
    cdef list _links_in_order(self, int breadth, Timer timer)
    @cython.locals(slots=Numbers, ahead="int[::1]", kept=int, link=int, node=int, end=int, side=int)
    cdef int _lend_slots(self, list order) except -1
    @cython.locals(bits=Numbers)
    cdef int _lend_bits(self, list links, down) except -1
