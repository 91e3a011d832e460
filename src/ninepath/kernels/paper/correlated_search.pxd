cimport cython

from ninepath.kernels.paper.correlated_bound cimport CorrelatedBound
from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.paths.link_paths cimport Rows
from ninepath.kernels.paper.workbench cimport Workbench

cdef double INF
cdef int CLASSES, WORK_A_CALL


@cython.final
cdef class Listing:
    cdef Workbench bench
    cdef Graph graph
    cdef Rows paths
    cdef CorrelatedBound bound
    cdef object offer
    cdef int count
    cdef bint has_path
    cdef double ceiling
    cdef int[::1] order, cursor, on_path, is_open, seen, waiting

    cpdef prepare(self)
    cpdef int run(self, int count, double ceiling, offer, double deadline) except -1
    cdef int _list_classes(self) except -1
    cdef void _order_arcs(self) noexcept
    cdef double _promise(self, int arc) noexcept
    cdef int _list(self, int row) except -1
    cdef bint _can_finish(self, int row, int start) noexcept
    @cython.locals(is_open=bint)
    cdef void _open(self, int row) noexcept
    @cython.locals(is_later=bint)
    cdef void _enter(self, int row, int node) noexcept
    cdef int _complete(self, int row) except -1
