cimport cython

from ninepath.kernels.base.heap cimport Heap

cdef double INF


@cython.final
cdef class Flow:
    cdef Heap heap
    cdef int vertex_count, arc_count
    cdef int[::1] last_arc, earlier_arc, head, spare, via
    cdef double[::1] cost, potential, distance

    cdef void clear(self, int vertices) noexcept
    cdef void add_arc(self, int tail, int head, int capacity, double cost) noexcept
    cdef double push_unit(self, int source, int sink) noexcept
    cdef double _search(self, int source, int sink) noexcept
