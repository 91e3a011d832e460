cimport cython
from libc cimport math

from ninepath.kernels.exact.merged_risks cimport MergedRisks
from ninepath.kernels.paths.scoring cimport Scorer

cdef double INF
cdef int PATHS


@cython.final
cdef class PathSet:
    cdef int count, stride
    cdef int[::1] links, size

    cdef void copy_path(self, int path, PathSet other, int other_path) noexcept
    cdef void copy(self, PathSet other) noexcept


@cython.final
cdef class Overlap:
    cdef readonly MergedRisks risks
    cdef Scorer scorer
    cdef int met_count
    cdef int[::1] met, met_by, uses, bit_count

    @cython.locals(allowed=bint)
    cdef double score(self, PathSet paths, int without) noexcept
    cdef void _mark(self, PathSet paths, int without) noexcept
    cdef void _meet(self, int risk, int path) noexcept
