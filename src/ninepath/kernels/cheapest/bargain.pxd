cimport cython
from libc cimport math

from ninepath.kernels.exact.path_set cimport Overlap, PathSet

cdef double INF, GAP, ROUNDING, ANYTHING


@cython.final
cdef class Bargain:
    cdef Overlap overlap
    cdef PathSet paths
    cdef double total, unavailability, cutoff, goal, allowance
    cdef bint seeks_availability, is_whole
    cdef int min_paths

    cdef void reset(self, double goal, double to_beat) noexcept
    cdef void offer(self, PathSet paths, double total) noexcept
    cdef bint is_unbeatable(self) noexcept
    cdef void _lower_cutoff(self) noexcept
    cdef void _set_goal(self, double goal) noexcept
