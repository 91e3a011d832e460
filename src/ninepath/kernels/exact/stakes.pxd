cimport cython

from ninepath.kernels.exact.path_set cimport Overlap

cdef double LEAST_STAKE


@cython.final
cdef class Stakes:
    cdef Overlap overlap
    cdef double[::1] share

    cdef void clear(self) noexcept
    cdef void weigh(self) noexcept
    cdef double urgency(self, int risk) noexcept
