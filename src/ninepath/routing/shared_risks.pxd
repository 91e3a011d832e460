cimport cython

from ninepath.network.kept cimport derived


@cython.final
cdef class _Ranking:
    cdef list worst_first
    cdef int[::1] first, ranks


@cython.locals(
    ranking=_Ranking, link=int, rank=int, number=int, last=int, met=bytearray, met_before=bytearray
)
cpdef tuple shared_risks(network, paths)
