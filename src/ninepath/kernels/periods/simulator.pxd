cimport cython
from libc cimport math

from ninepath.kernels.base.timer cimport Timer


@cython.final
cdef class Simulator:
    cdef Timer timer
    cdef int count, masks
    cdef long long seed, repairs
    cdef readonly long long work
    cdef double downtime, exposure
    cdef int[::1] hits, first, start, phase
    cdef double[::1] chances, failure, repair, all_down, class_chance, class_failure, speeds

    @cython.locals(likelihood=double, power=double, before=double)
    cpdef run(self, double hours, double[::1] downtimes, double[::1] weights)
    cdef double _random(self) noexcept
    @cython.locals(mask=int, here=int)
    cdef void _draw_outage(self) noexcept
    @cython.locals(phase=int, left=double)
    cdef int _pick(self, int number, double[::1] shares, double total) noexcept
    @cython.locals(mask=int, failing=double, mending=double, is_down=bint, factor=double)
    @cython.locals(total=double, stay=double)
    cdef int _walk(self, double hours, double speed) except -1
    @cython.locals(number=int, phase=int, left=double)
    cdef bint _change(self, double total, double factor) noexcept
