cimport cython
from libc cimport math

from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.base.heap cimport Heap
from ninepath.kernels.paths.link_paths cimport Rows
from ninepath.kernels.paths.shortest cimport ShortestPaths
from ninepath.kernels.paper.workbench cimport Workbench

cdef double INF
cdef int SPARE
cdef long long MODULUS, MULTIPLIER


@cython.final
cdef class MinMins:
    cdef Workbench bench
    cdef Graph graph
    cdef Rows paths, found
    cdef ShortestPaths to_target, from_source
    cdef Heap queue
    cdef int[::1] nodes, stack
    cdef long long state

    cpdef int run(self, int iterations, long long seed) except -1
    cdef bint _add_path(self, int iterations) except -1
    cdef void _list_nodes(self, int row) noexcept
    cdef bint _detour(self, int row) noexcept
    cdef bint _add_partly_disjoint(self, int row) except -1
    cdef double _heaviest_unprotected(self) noexcept
    cdef void _join(self, int row, int tail, int link) noexcept
