cimport cython

from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.exact.merged_risks cimport MergedRisks
from ninepath.kernels.exact.path_set cimport PathSet
from ninepath.kernels.paths.constrained cimport LimitedPaths

cdef double INF


@cython.final
cdef class LightPaths:
    cdef MergedRisks risks
    cdef Graph graph
    cdef LimitedPaths finder
    cdef int size, node, steps_left
    cdef int[::1] uses, links, next_arc, breaks, broken_to, rung_to
    cdef double too_much
    cdef double[::1] limits, most_to, cost, ahead, weight_to, cost_to

    cdef void guide_by(self, int row) noexcept
    cdef void start(self, double limit) noexcept
    cdef void cap_weight(self, double heaviest, int row) noexcept
    cdef double find_next(self) noexcept
    cdef void copy_to(self, PathSet paths, int path) noexcept
    @cython.locals(is_light=bint)
    cdef bint _step_on(self) noexcept
    @cython.locals(is_earlier=bint, is_lighter=bint)
    cdef bint _has_shortcut(self, int link, int onward) noexcept
    cdef double _weight_within(self, int shortcut, int link) noexcept
    cdef void _step_back(self) noexcept
    cdef double _weight_added(self, int link) noexcept
    cdef void _count_uses(self, int link, int change) noexcept
    cdef bint _fits(self) noexcept
