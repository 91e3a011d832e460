cimport cython

from ninepath.kernels.cheapest.fronts cimport Fronts
from ninepath.kernels.cheapest.stage cimport Stage
from ninepath.kernels.cheapest.tolls cimport Tolls
from ninepath.kernels.exact.merged_risks cimport MergedRisks

cdef double INF, MEMORY, FIRST_PACE, LAST_PACE, RENT_SCALE
cdef int PATIENCE


@cython.final
cdef class Tuning:
    cdef Stage stage
    cdef Tolls tolls
    cdef MergedRisks risks
    cdef double[::1] first_use, later_use, toll_pull, fare_pull, best_toll, best_fare
    cdef double rent_pull, best_rent, bound, pace
    cdef int idle

    cdef void start(self, Stage stage, double bound) noexcept
    cdef bint is_spent(self) noexcept
    cdef double improve(self, int rounds) except? -1
    cdef void _judge(self, double bound) noexcept
    cdef void _keep(self) noexcept
    cdef void _restore(self) noexcept
    cdef void _measure(self) noexcept
    cdef void _count(self, Fronts fronts, int label, bint is_first) noexcept
    cdef double _pull(self) noexcept
    cdef bint _rides(self, int risk) noexcept
    cdef void _move(self, double step) noexcept


cdef double _blend(double before, double slope, double value) noexcept
