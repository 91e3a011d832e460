cimport cython
from libc cimport math

from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.cheapest.bargain cimport Bargain
from ninepath.kernels.cheapest.exposure cimport Exposure
from ninepath.kernels.cheapest.laid cimport Laid
from ninepath.kernels.cheapest.mileage cimport Mileage
from ninepath.kernels.cheapest.outlook cimport Outlook
from ninepath.kernels.cheapest.passage cimport Passage
from ninepath.kernels.cheapest.redundancy cimport Redundancy
from ninepath.kernels.cheapest.trees cimport Tree

cdef double INF, BEGINNING, LOOK_AHEAD, GLANCE, MOST_TRUST, TRUST_REGAINED


@cython.final
cdef class Turns:
    cdef int count
    cdef int[::1] size, link, label
    cdef double[::1] bound

    @cython.locals(hole=int)
    cdef void push(self, int size, int link, double bound, int label) noexcept
    cdef void drop(self, int size) noexcept
    cdef void _put(self, int place, int size, int link, double bound, int label) noexcept


@cython.final
cdef class Stage:
    cdef Outlook outlook
    cdef Exposure exposure
    cdef Laid laid
    cdef Bargain best
    cdef Graph graph
    cdef Tree own, costs
    cdef Stage next
    cdef Mileage mileage
    cdef Passage passage
    cdef Redundancy redundancy
    cdef Turns turns
    cdef int path
    cdef double least_weight, effort, trust
    cdef int[::1] place, node, height
    cdef double[::1] paid, price, weight, shares, look_ahead_at

    cdef double begin(self, double paid, double least_weight, double unlaid_weight) except? -1
    @cython.locals(size=int)
    cdef int follow(self, int label) except -1
    cdef bint search(self, double most_effort) except -1
    cdef void _start(self, double paid, double least_weight, double unlaid_weight) noexcept
    @cython.locals(is_ended=bint)
    cdef bint _is_ended_at_a_glance(self, int size, Stage last) except -1
    @cython.locals(is_worth_it=bint)
    cdef void _push_turns(self, int size) noexcept
    cdef bint _advance(self, int size, int link) noexcept
    cdef bint _is_in_vain(self, int size) except -1
    cdef bint _costs_too_much(self, int size) except -1
    cdef double _weight_to_come(self, int size) noexcept
    cdef bint _blocks_the_rest(self, int size) except -1
    @cython.locals(is_ordered=bint)
    cdef double _begin_next(self, int size) except? -1
    cdef int _complete(self, int size) except -1
    cdef bint _needs_no_more(self, int size) noexcept
