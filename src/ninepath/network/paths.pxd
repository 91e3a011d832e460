cimport cython


@cython.final
cdef class PathBook:
    cdef readonly object index
    cdef readonly bint directed
    cdef readonly list node_ids, lengths, wavelengths
    cdef list _link_ids
    cdef int[::1] _end_sums
    cdef bint _has_wavelengths
    cdef dict _between

    @cython.locals(node=int, link=int, km=double, length=double, known=bint)
    cpdef path(self, int source, links)
