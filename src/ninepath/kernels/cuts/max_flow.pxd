cimport cython
from libc cimport math

from ninepath.kernels.cuts.sides cimport Sides
from ninepath.kernels.base.graph cimport Graph

cdef int FREE, NEAR, EITHER, UNSEEN, START
cdef double INFINITY


@cython.final
cdef class MaxFlow:
    cdef Sides sides
    cdef Graph graph
    cdef double deadline, value, kept_value
    cdef int touched_count, reached_count
    cdef long long work
    cdef double[::1] capacity, residual, kept
    cdef int[::1] touched, is_touched, entry, queue

    cpdef void clear(self) noexcept
    cpdef void keep(self) noexcept
    cpdef void rewind(self) noexcept
    cdef void touch(self, int link) noexcept
    cpdef void close(self, int link) noexcept
    cpdef double augment(self, double limit) except -1
    cdef int slot(self, int link, int node) noexcept
    cdef int search(self) noexcept
    @cython.locals(node=int, amount=double)
    cdef void push(self, int last) noexcept
    @cython.locals(beyond=bint)
    cpdef list cut(self)
    @cython.locals(link=int, node=int)
    cpdef list choices(self, list links)
