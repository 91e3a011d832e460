cimport cython

from ninepath.kernels.graph cimport Graph


@cython.final
cdef class Blocks:
    cdef Graph graph
    cdef int[::1] usable, is_bridge, kept, order, low, entry, parent, next_arc, visited

    @cython.locals(closed=int)
    cdef bint find(self, int source, int target, closed_links) except -1
    @cython.locals(count=int)
    cdef int _search_depth_first(self, int source) noexcept
    cdef void _visit(self, int node, int parent, int entry, int order) noexcept
