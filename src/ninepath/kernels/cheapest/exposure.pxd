cimport cython
from libc cimport math

from ninepath.kernels.cheapest.laid cimport Laid
from ninepath.kernels.cheapest.trees cimport Tree
from ninepath.kernels.exact.merged_risks cimport MergedRisks
from ninepath.kernels.paths.scoring cimport Scorer

cdef double INF
cdef int ALONE


@cython.final
cdef class Exposure:
    cdef Laid laid
    cdef MergedRisks risks
    cdef Scorer earlier, with_this
    cdef int path, classes
    cdef double earlier_down
    cdef double[::1] class_weight, taken, unshared, odds, scale

    cdef void assess(self, double unlaid_weight) noexcept
    cdef void weigh_links(self, Tree weights, Tree shares, bint matters) noexcept
    cdef double weigh_sharing(self, Tree weights, double most_weight, double floor, double allowance) noexcept
    cdef void _condition(self, int hit, double down, double scale) noexcept
    cdef double _extra(self, int risk) noexcept
    cdef double _beside_two(self, double most_weight, double allowance) noexcept
    cdef void close_links(self, Tree weights, int paths, double each_down, double allowance) noexcept
    @cython.locals(most=int)
    cdef int most_users(self, int risk, int paths, double each_down, double allowance) noexcept
    cdef void take(self, int size, int height) noexcept
    cdef double weight(self, int size) noexcept
    cdef double all_down(self, int size, double weight_to_come) noexcept
