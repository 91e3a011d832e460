cimport cython

cdef double INF


@cython.final
cdef class Timer:
    cdef double deadline, budget
    cdef long long work, work_between_looks

    cpdef void set(self, double deadline) noexcept
    cpdef int spend(self, long long work) except -1
