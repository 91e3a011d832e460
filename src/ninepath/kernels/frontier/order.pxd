cimport cython
from libc cimport math

from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.base.heap cimport Heap
from ninepath.kernels.base.timer cimport Timer

cdef int UNSEEN, NEXT_TO_PLACED, PLACED


@cython.final
cdef class Beam:
    cdef int count
    cdef int[::1] status, unplaced, frontier, leaving, code
    cdef double[::1] cost


@cython.final
cdef class Orderer:
    cdef Graph graph
    cdef Timer timer
    cdef Beam beam, before
    cdef Heap moves
    cdef int nodes, breadth
    cdef int[::1] history

    @cython.locals(member=int, length=int)
    cpdef list order(self)
    @cython.locals(queue="int[::1]", is_seen="int[::1]", count=int, starts=int)
    cdef int _list_starts(self) except -1
    @cython.locals(first=int, degree=int, leaving=int, frontier=int, past=double)
    cdef int _list_moves(self) except -1
    @cython.locals(growth=int, other=int)
    cdef int _growth(self, Beam beam, int first, int node) noexcept
    @cython.locals(mixed=cython.longlong, code=int, twin=int)
    cdef int _advance(self, int length) except -1
    @cython.locals(first=int, old=int, other=int, degree=int)
    cdef void _place(self, int parent, int node) noexcept
