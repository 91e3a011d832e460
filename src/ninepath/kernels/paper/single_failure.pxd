cimport cython

from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.paths.link_paths cimport Rows
from ninepath.kernels.paths.shortest cimport ShortestPaths
from ninepath.kernels.paths.suurballe cimport Suurballe

cdef double INF


@cython.final
cdef class SingleLinkFailure:
    cdef Graph graph
    cdef Rows paths
    cdef ShortestPaths shortest
    cdef Suurballe suurballe
    cdef double[::1] link_weight, node_weight, cost

    cpdef list solve(self, int source, int target, double heaviest, int max_paths, closed_links)
    @cython.locals(link=int)
    cdef bint _find(self, int source, int target, double heaviest, closed_links) except -1
    cdef void _double(self, double heaviest_link, double heaviest_node) noexcept
