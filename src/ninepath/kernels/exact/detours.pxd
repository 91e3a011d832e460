cimport cython
from libc cimport math

from ninepath.kernels.exact.decisions cimport Decisions
from ninepath.kernels.exact.incumbent cimport Incumbent
from ninepath.kernels.base.undo cimport UndoFloats, UndoInts

cdef double INF


@cython.final
cdef class Detours:
    cdef Decisions node
    cdef Incumbent best
    cdef UndoFloats total
    cdef UndoInts found_for
    cdef double[::1] saved

    cdef void reset(self) noexcept
    cdef void back_to(self, int depth) noexcept
    cdef double bound_avoiding(self, int risk, int path) except -1
    cdef double _bound_at(self, int path, double total) noexcept
    cdef double _search(self, int risk, int path) except -1
    cdef double _farthest(self, int path) noexcept
