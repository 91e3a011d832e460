cimport cython


@cython.final
cdef class PathBook:
    cdef readonly object index
    cdef readonly bint directed
    cdef readonly list node_ids, lengths, latencies, costs, wavelengths
    cdef list _link_ids
    cdef int[::1] _end_sums
    cdef bint _has_wavelengths, _has_latencies, _has_costs
    cdef dict _between

    @cython.locals(node=int, link=int, km=double, length=double, ms=double, cost=double)
    cpdef path(self, int source, links)
    @cython.locals(link=int, total=double, amount=double)
    cdef double _sum(self, list amounts, links) except? -1
