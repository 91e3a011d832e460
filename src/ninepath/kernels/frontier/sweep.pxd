cimport cython
from libc cimport math

from ninepath.kernels.base.timer cimport Timer
from ninepath.kernels.frontier.rules cimport Rules
from ninepath.kernels.frontier.states cimport States

cdef int FEW_STATES, LEVELS


@cython.final
cdef class Sweep:
    cdef Rules rules
    cdef Timer timer
    cdef States states, before
    cdef int most_states
    cdef readonly double parted, dropped
    cdef readonly bint is_capped
    cdef unsigned short[::1] row
    cdef int[::1] level_counts, marks, ends, has_out, has_in
    cdef double[::1] level_chances

    @cython.locals(bit=int)
    cpdef fail(self, double down, bits)
    cpdef set_end(self, int end, int slot, bint has_out, bint has_in)
    @cython.locals(cell=int, flag=int)
    cpdef cross(self, double down, int bit)
    cdef int _turn(self) except -1
    @cython.locals(is_parted=bint, has_out=bint, has_in=bint, end=int)
    cdef int _settle(self, double chance) except -1
    @cython.locals(level=int, left=int, room=int)
    cpdef thin(self, double allowance)
    @cython.locals(level=int, deepest=int)
    cdef int _count_levels(self) noexcept
