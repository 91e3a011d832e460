cimport cython
from libc cimport math

cdef int BITS, MOST_CELLS
cdef double NEVER


@cython.final
cdef class States:
    cdef int count, words, buckets
    cdef int[::1] bits, table
    cdef double[::1] chance

    cdef void restart(self, int most, int words)
    @cython.locals(code=cython.longlong, word=int, bucket=int, found=int)
    cdef void add(self, States old, int state, int[::1] masks, int mask, double chance) noexcept


@cython.final
cdef class Scorer:
    cdef readonly double probability
    cdef double deadline
    cdef int count, words, met_count
    cdef long long work
    cdef double[::1] own, down, if_up, if_down, recency
    cdef int[::1] first_risk, risks, links, pending, hits, met, mask_of, masks
    cdef States states, spare

    @cython.locals(link=int)
    cpdef double weight(self, list links) except? -1
    cpdef double expectation(self, list links, list if_up, list if_down) except? -1
    @cython.locals(link=int)
    cdef void take(self, list links)
    @cython.locals(scale=double, turn=int)
    cdef double run(self) except? -1
    @cython.locals(rows=int, place=int)
    cdef void classify(self)
    @cython.locals(best=int)
    cdef int next_place(self) noexcept
    cdef void pass_risks(self, int place, int turn)
    cdef void split(self, int mask, double down)
    @cython.locals(bit=int, total=double)
    cdef double pass_link(self, int place) noexcept
