cimport cython
from libc cimport math

from ninepath.kernels.paths.chains cimport Chains
from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.paths.problem cimport Problem, Query

cdef int FREE, NOT_ALL, ALONE


@cython.final
cdef class MergedRisks:
    cdef Problem problem
    cdef Chains chains
    cdef readonly Graph graph
    cdef readonly int room
    cdef int count, everyone_rule, primary_rule
    cdef bint has_primary, has_rules, has_common
    cdef double everyone_weight, everyone_down, primary_weight, primary_down
    cdef double[::1] weight, down, share
    cdef int[::1] most_uses, rule, common, held, first_link, links, first_risk, risks
    cdef int[::1] in_primary, seen_for, last_at, earlier, degree, covered

    @cython.locals(is_plain=bint)
    cdef int merge(self, Query query) except -1
    cdef int most_paths(self, int rule, int paths) noexcept
    cdef bint hits_every_way_out(self, int risk, int node) noexcept
    cdef bint allows(self, int paths) noexcept
    @cython.locals(held=int)
    cdef int _start(self, Query query) except -1
    cdef int _open(self, int size, bint common, bint held) noexcept
    cdef void _place_on(self, int link, int original, int rule) noexcept
    @cython.locals(common=bint, held=bint)
    cdef void _place(self, int original, int rule) noexcept
    cdef int _gather(self, int original) noexcept
    cdef bint _is_unavoidable(self, int original, int size) noexcept
    cdef int _alike(self, int original, int size, bint common, bint held) noexcept
    @cython.locals(nodes=int, at_both=int, at_busier=int)
    cdef int _most_uses(self, int risk) noexcept
    cdef int _most_links_at(self, int node) noexcept
    cdef void _index_by_link(self) noexcept
