cimport cython
from libc cimport math

from ninepath.kernels.paths.problem cimport Problem
from ninepath.kernels.paths.link_paths cimport Rows
from ninepath.kernels.paths.scoring cimport Scorer

cdef double INF, ROUNDING
cdef int LINK, INCREASING, DECREASING, GROUP, OTHER


cpdef double either(double one, double other) noexcept


@cython.final
cdef class SetScorer:
    cdef Problem problem
    cdef Scorer scorer
    cdef public object custom
    cdef bint is_correlated
    cdef int met_count
    cdef double doubt
    cdef int[::1] kind, own_kind, first_risk, risks, hit, met
    cdef double[::1] down, own_weight

    cdef list _read_risks(self)
    cdef int mark(self, Rows rows, int skipped) noexcept
    cdef double score(self, Rows rows, int skipped) except -1
    cdef double common_weight(self) noexcept
    cdef double _by_subsets(self, int paths) noexcept
    cdef double _joint_weight(self, int subset) noexcept
