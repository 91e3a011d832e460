cimport cython
from libc cimport math

from ninepath.kernels.exact.branching cimport Branching
from ninepath.kernels.exact.decisions cimport Decisions
from ninepath.kernels.exact.detours cimport Detours
from ninepath.kernels.exact.greedy cimport Greedy
from ninepath.kernels.exact.incumbent cimport Incumbent

cdef double INF


@cython.final
cdef class Pending:
    cdef int size, capacity
    cdef int[::1] depth, risk, payers, avoiders
    cdef double[::1] bound

    cdef int push(self, int depth, int risk, int payers, int avoiders, double bound) except -1


@cython.final
cdef class Search:
    cdef Decisions node
    cdef Greedy greedy
    cdef Incumbent best
    cdef Detours detours
    cdef Branching branching
    cdef Pending pending
    cdef double current_bound
    cdef long long nodes, polish_at, polish_every

    cdef int run(self, int count) except -1
    cdef double proved_bound(self) noexcept
    cdef int _visit(self) except -1
    cdef void _weigh_incumbent(self) noexcept
    cdef int _polish_now_and_then(self) except -1
    cdef void _offer_paths(self) noexcept
    cdef bint _is_hopeless(self) noexcept
    cdef bint _forbid_costly_sharing(self) except -1
    @cython.locals(is_open=bint)
    cdef bint _forbid_costly_common(self) except -1
    cdef bint _pay_forced(self) except -1
    cdef int _push_children(self) except -1
