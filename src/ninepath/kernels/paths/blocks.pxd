cimport cython

from ninepath.kernels.base.graph cimport Graph


@cython.final
cdef class Blocks:
    cdef Graph graph
    cdef bint is_for_all_links
    cdef int[::1] usable, is_bridge, block_of, block_above, on_the_way
    cdef int[::1] order, low, entry, parent, next_arc, visited

    cdef bint find(self, int source, int target, closed_links) except -1
    @cython.locals(closed=int, count=int, is_new=bint)
    cdef int _number_blocks(self, closed_links) except -1
    cdef int _search_depth_first(self, int root, int count) noexcept
    cdef void _visit(self, int node, int parent, int entry, int order) noexcept
