cimport cython

from ninepath.kernels.exact.merged_risks cimport MergedRisks
from ninepath.kernels.exact.path_set cimport PathSet


@cython.final
cdef class Laid:
    cdef MergedRisks risks
    cdef PathSet paths
    cdef double[::1] cost
    cdef int[::1] met_by, met, trail
    cdef int met_count, height

    cdef void reset(self, int count) noexcept
    cdef double price_of(self, int link) noexcept
    cdef void lay(self, int path, int link) noexcept
    cdef void take_up(self, int path, int size, int height) noexcept
    cdef void _meet(self, int risk, int bit) noexcept
