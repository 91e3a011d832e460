cimport cython


@cython.final
cdef class Graph:
    cdef readonly int node_count, link_count
    cdef readonly bint directed
    cdef int[::1] tail, head
    cdef int[::1] first_out, out_link, out_node
    cdef int[::1] first_in, in_link, in_node

    cdef void index_arcs(self) noexcept
    cpdef int across(self, int link, int node) noexcept
