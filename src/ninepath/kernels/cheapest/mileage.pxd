cimport cython

from ninepath.kernels.paths.constrained cimport LimitedPaths

cdef int HOPS, LENGTH, LATENCY
cdef double ROUNDING


@cython.final
cdef class Mileage:
    cdef LimitedPaths limits
    cdef double[::1] used
    cdef int[::1] kept_for

    cdef bint admits(self, int size, int link, int node) noexcept
    cdef double _use(self, int row, int size, int link, int node) noexcept
    @cython.locals(keeps=bint)
    cdef bint _keeps_a_wavelength(self, int size, int link) noexcept
