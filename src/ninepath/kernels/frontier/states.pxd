cimport cython


@cython.final
cdef class States:
    cdef int width, count, capacity, mask
    cdef unsigned short[::1] cells
    cdef double[::1] chances
    cdef int[::1] hashes, buckets, factors

    @cython.locals(factor=cython.longlong)
    cdef void _draw_factors(self) noexcept
    @cython.locals(size=int)
    cdef int clear(self, int most) except -1
    cdef void load(self, int state, unsigned short[::1] row) noexcept
    @cython.locals(total=cython.longlong, factor=cython.longlong, code=cython.longlong, bucket=int)
    cdef void add(self, unsigned short[::1] row, double chance) noexcept
    @cython.locals(differences=cython.ushort)
    cdef bint _equals(self, int state, unsigned short[::1] row) noexcept
