cimport cython

from ninepath.network.paths cimport PathBook

cdef double _BELOW_ONE, _INF


@cython.locals(book=PathBook, source=int, unavailability=double, bound=double)
cpdef result_of(request, outcome, remarks=*)
@cython.locals(bound=double)
cdef str _status(goal, outcome)
cpdef double availability_of(double unavailability, missed_goal=*) except -1
