cimport cython

from ninepath.network.kept cimport attach, derived
from ninepath.network.paths cimport PathBook
from ninepath.routing.shared_risks cimport shared_risks

cdef double _BELOW_ONE, _INF


@cython.locals(source=int, unavailability=double, bound=double)
cpdef result_of(request, outcome, remarks=*)
@cython.locals(book=PathBook)
cpdef tuple figures_of_paths(
    network, int source, int target, paths, double unavailability, missed_goal, bint may_share
)
@cython.locals(bound=double)
cdef str _status(goal, outcome)
cpdef double availability_of(double unavailability, missed_goal=*) except -1
