cimport cython

from ninepath.network.index cimport Index
from ninepath.network.kept cimport derived

cdef dict _CHECKS
cdef frozenset _NEVER_EMPTY


@cython.locals(changes=dict)
cpdef amended(options, dict given)
cpdef checked_options(network, dict given)
cpdef checked_goal(availability, unavailability)
cpdef checked_request(network, source, target, dict given)
cpdef dict departures(tuple values, tuple defaults)
@cython.locals(index=Index)
cdef tuple _ends(network, source, target)
