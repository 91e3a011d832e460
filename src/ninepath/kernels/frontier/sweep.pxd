cimport cython
from libc cimport math

from ninepath.kernels.base.timer cimport Timer
from ninepath.kernels.frontier.rules cimport Rules
from ninepath.kernels.frontier.schedule cimport Schedule
from ninepath.kernels.frontier.states cimport States

cdef int FEW_STATES, LEVELS


@cython.final
cdef class Sweep:
    cdef Schedule schedule
    cdef Rules rules
    cdef Timer timer
    cdef States states, before
    cdef int most_states
    cdef readonly double parted, dropped
    cdef readonly bint is_capped
    cdef unsigned short[::1] row
    cdef int[::1] level_counts, marks
    cdef double[::1] level_chances

    @cython.locals(allowance=double, unspent=double)
    cpdef bint run(self, double width, double tolerance, double hopeless) except -1
    @cython.locals(bit=int)
    cdef int _fail(self, double down, list bits) except -1
    @cython.locals(cell=int, flag=int)
    cdef int _cross(self, int step) except -1
    cdef int _turn(self) except -1
    @cython.locals(is_parted=bint, has_out=bint, has_in=bint, end=int)
    cdef int _settle(self, int step, double chance) except -1
    @cython.locals(level=int, left=int, room=int)
    cdef int _thin(self, double allowance) except -1
    @cython.locals(level=int, deepest=int)
    cdef int _count_levels(self) noexcept
