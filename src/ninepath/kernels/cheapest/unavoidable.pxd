cimport cython
from libc cimport math

from ninepath.kernels.exact.merged_risks cimport MergedRisks
from ninepath.kernels.paths.shortest cimport ShortestPaths

cdef double INF


@cython.final
cdef class Unavoidable:
    cdef MergedRisks risks
    cdef ShortestPaths shortest
    cdef int paths
    cdef int[::1] paths_hit

    @cython.locals(is_suspect=bint)
    cdef void set_apart(self) noexcept
    cdef bint _goes_round(self, int avoided) noexcept
