cimport cython
from libc cimport math

from ninepath.kernels.paths.problem cimport Problem, Query
from ninepath.kernels.paths.shortest cimport ShortestPaths

cdef double INF


@cython.final
cdef class OnePath:
    cdef Problem problem
    cdef ShortestPaths shortest
    cdef bint is_plain

    cdef void _add_up_weights(self) noexcept
    cdef double unavailability(self, Query query) except -1
