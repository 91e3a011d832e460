cimport cython
from libc cimport math

from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.exact.merged_risks cimport MergedRisks
from ninepath.kernels.exact.path_set cimport PathSet
from ninepath.kernels.paths.flow cimport Flow

cdef double INF
cdef int ALONE, PLENTY


@cython.final
cdef class DisjointFlow:
    cdef MergedRisks risks
    cdef Graph graph
    cdef Flow flow
    cdef int[::1] net, step_at

    cdef double all_down(self, int units) noexcept
    cdef void _build(self) noexcept
    cdef bint _takes_one_path(self, int node) noexcept
    cdef void split_into(self, PathSet paths, int first) noexcept
    @cython.locals(size=int)
    cdef int _walk(self, PathSet paths, int start) noexcept
    cdef int _flow_from(self, int node, int link) noexcept
