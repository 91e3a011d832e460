cimport cython

from ninepath.kernels.exact.path_set cimport PathSet

cdef double INF, GAP, ANYTHING


@cython.final
cdef class Incumbent:
    cdef PathSet paths
    cdef int min_paths
    cdef double unavailability, goal, cap, cutoff, least_pruned

    cdef void reset(self, double goal) noexcept
    cdef void aim(self, double cap) noexcept
    cdef void _set_cutoff(self) noexcept
    cdef void offer(self, PathSet paths, double unavailability) noexcept
    cdef bint is_enough(self) noexcept
    cdef bint prunes(self, double bound) noexcept
    cdef double ceiling(self) noexcept
    cdef double avoidable(self, double anyway) noexcept
