cimport cython
from libc cimport math

from ninepath.kernels.paths.constrained cimport LimitedPaths
from ninepath.kernels.exact.merged_risks cimport MergedRisks
from ninepath.kernels.exact.path_set cimport Overlap, PathSet
from ninepath.kernels.paths.scoring cimport Scorer
from ninepath.kernels.base.undo cimport UndoFloats, UndoInts

cdef double INF, ROUNDING


@cython.final
cdef class Decisions:
    cdef readonly MergedRisks risks
    cdef Overlap overlap
    cdef LimitedPaths finder
    cdef Scorer scorer
    cdef PathSet paths
    cdef bint has_paid
    cdef int depth, count, routed, stamp, changed
    cdef UndoFloats cost, distance, paid_weight
    cdef UndoInts paid_by, avoided_by, paid, twins, links, size, route_stamp, cost_stamp
    cdef int[::1] guide_stamp
    cdef double[::1] rebate

    cdef bint reset(self, int count) except -1
    cdef bint _apply_rules(self) except -1
    cdef void back_to(self, int depth) noexcept
    cdef bint leads(self, int path) noexcept
    cdef int open_for(self, int risk) noexcept
    cdef int avoid(self, int risk, int paths) except -1
    cdef bint pay(self, int risk, int paths) except -1
    cdef int _make_free(self, int risk, int path) except -1
    cdef double _link_cost(self, int link, int path) noexcept
    cdef int _part_twins(self, int paths) except -1
    cdef bint route(self) except -1
    @cython.locals(rerouted=bint)
    cdef bint _route(self, int path) except -1
    cdef double guide(self, int path) except -1
    cdef bint is_guided(self, int path) noexcept
    cdef double _cost_of(self, int path) noexcept
    cdef int _take_found(self, int path) except -1
    cdef double bound(self) noexcept
