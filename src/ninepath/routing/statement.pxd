cimport cython

from ninepath.kernels.paths.problem cimport Problem, Query


@cython.final
cdef class Statement:
    cdef readonly frozenset down_links
    cdef readonly list kinds, links_hit
    cdef readonly Problem problem

    @cython.locals(query=Query)
    cpdef Query query(self, request)
