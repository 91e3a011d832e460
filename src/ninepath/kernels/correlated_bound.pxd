cimport cython
from libc cimport math

from ninepath.kernels.graph cimport Graph
from ninepath.kernels.set_scorer cimport SetScorer, either
from ninepath.kernels.shortest cimport ShortestPaths
from ninepath.kernels.workbench cimport Workbench

cdef double INF, ROUNDING
cdef int INCREASING, DECREASING, NO_INCREASING, DOUBLED, SHARED


@cython.final
cdef class Tally:
    cdef double plain, decreasing, increasing, credit, with_increasing, without_increasing
    cdef int decreasing_count

    cdef void clear(self) noexcept
    cdef void add(self, int kind, double weight) noexcept


@cython.final
cdef class CorrelatedBound:
    cdef Workbench bench
    cdef Graph graph
    cdef SetScorer scorer
    cdef ShortestPaths shortest
    cdef Tally first, second
    cdef int count
    cdef bint applies, orders_paths
    cdef double lightest_increasing, heaviest_decreasing, on_bridges
    cdef double[::1] cost
    cdef int[::1] some_path

    cdef void prepare(self, int count) noexcept
    cdef void _weigh_bridges(self) noexcept
    cdef void _clear_shared(self) noexcept
    cdef double _if_shared(self, int link) noexcept
    cdef void follow_first(self) noexcept
    cdef double rest(self, int node) noexcept
    cdef double find(self, int node) noexcept
    cdef double _tally(self) noexcept
    cdef void _look_ahead(self, Tally tally, int node) noexcept
    cdef double _of_pair(self, double shared) noexcept
    cdef double _at_least(self, double first, double second, double overlap) noexcept
