cimport cython

from ninepath.kernels.exact.decisions cimport Decisions
from ninepath.kernels.exact.detours cimport Detours
from ninepath.kernels.base.heap cimport Heap
from ninepath.kernels.exact.incumbent cimport Incumbent
from ninepath.kernels.exact.stakes cimport Stakes

cdef double INF, LITTLE_ROOM, CLOSE_ENOUGH
cdef int PATHS


@cython.final
cdef class Children:
    cdef int risk, count
    cdef int[::1] payers, avoiders
    cdef double[::1] guess

    cdef void add(self, int payers, int avoiders, double guess) noexcept


@cython.final
cdef class Branching:
    cdef Decisions node
    cdef Detours detours
    cdef Incumbent best
    cdef Stakes stakes
    cdef Heap conflicts
    cdef Children chosen, trial
    cdef double[::1] rise
    cdef int forced_count
    cdef int[::1] forced_risk, forced_payers

    cdef int choose(self) except -1
    cdef bint uses_stakes(self) noexcept
    cdef void _list_conflicts(self) noexcept
    cdef bint _is_conflict(self, int risk, int users) noexcept
    cdef double _rise_paying(self, int risk, int payers) noexcept
    cdef int _try_avoiding(self, int risk) except -1
    cdef double _list_children(self, int risk) noexcept
    cdef int _most_reluctant(self, int paths) noexcept
    cdef double _rise_avoiding(self, int paths) noexcept
    cdef double _room(self, double rise) noexcept
