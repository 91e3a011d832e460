cimport cython

from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.base.heap cimport Heap
from ninepath.kernels.base.timer cimport Timer
from ninepath.kernels.exact.merged_risks cimport MergedRisks
from ninepath.kernels.paths.shortest cimport ShortestPaths


@cython.final
cdef class Ways:
    cdef MergedRisks risks
    cdef Graph graph
    cdef Timer timer
    cdef Heap heap
    cdef int start
    cdef int[::1] end, onward, stage, reach, is_wide, paid_on
    cdef double[::1] ahead

    @cython.locals(is_local=bint)
    cdef void classify(self) noexcept
    cdef bint _all_meet_at(self, int risk, int node) noexcept
    cdef int leaving(self, int node, int link) noexcept
    @cython.locals(stage=int)
    cdef int measure(self, double heaviest) except -1
    cdef int _start(self, double heaviest) noexcept
    cdef int _step_back(self, int way) except -1
    cdef double _local_weight(self, int link, int before) noexcept
    cdef void trace(self, ShortestPaths shortest) noexcept
    cdef void find_reach(self) noexcept
    @cython.locals(last=int)
    cdef int passed_at(self, int risk) noexcept
