cimport cython
from libc cimport math

from ninepath.kernels.base.graph cimport Graph
from ninepath.kernels.base.heap cimport Heap
from ninepath.kernels.base.timer cimport Timer
from ninepath.kernels.exact.greedy cimport Greedy
from ninepath.kernels.exact.incumbent cimport Incumbent
from ninepath.kernels.exact.merged_risks cimport MergedRisks
from ninepath.kernels.exact.pairs.labels cimport Labels
from ninepath.kernels.exact.pairs.narrow_cuts cimport NarrowCuts
from ninepath.kernels.exact.pairs.outlook cimport Outlook
from ninepath.kernels.exact.pairs.ways cimport Ways
from ninepath.kernels.exact.path_set cimport PathSet

cdef double INF, HASTE
cdef int LEADER, TRAILER, BOTH, MOST_LABELS, MOST_MEMORY, LABELS_RETAINED, WORK_A_LABEL
cdef int NARROW_FAVOUR, NEW, DIVING, PROVING, OVER


@cython.final
cdef class Sweep:
    cdef Greedy greedy
    cdef MergedRisks risks
    cdef Graph graph
    cdef Incumbent best
    cdef Timer timer
    cdef Ways ways
    cdef NarrowCuts cuts
    cdef Labels labels
    cdef Outlook outlook
    cdef Heap heap
    cdef PathSet pair
    cdef int[::1] met_by, kept_until
    cdef int phase, dive_labels
    cdef double bound
    cdef long long extended

    cdef int reset(self, bint applies) except -1
    cdef bint is_over(self) noexcept
    cdef int advance(self, double budget) except -1
    cdef double one_path(self) except -1
    cdef int _prepare(self) except -1
    cdef void _aim(self) noexcept
    cdef double _heaviest(self) noexcept
    cdef int _take_best_label(self) except -1
    cdef bint _is_full(self) noexcept
    cdef int _start(self, int phase) except -1
    cdef double _look_at(self, int label, double haste) noexcept
    cdef int _extend(self, int label) except -1
    cdef bint _strays_in_vain(self, int label) noexcept
    cdef double _try(self, int label, int way, double at_least) except -1
    @cython.locals(path=int)
    cdef void _mark(self, int label, int mask) noexcept
    @cython.locals(is_free=bint, overtakes=bint)
    cdef bint _draft(self, int label, int way, double at_least) noexcept
    cdef int _stage(self, int label) noexcept
    cdef bint _has_overtaken(self, int label) noexcept
    @cython.locals(paths=int)
    cdef int _remember(self, int label, int link) except -1
    @cython.locals(fits=bint)
    cdef void _offer(self, int label) noexcept
    cdef void _trace(self, int label, bint leads) noexcept
    @cython.locals(has_learnt=bint, matters=bint)
    cdef bint _learn(self, int label) noexcept
