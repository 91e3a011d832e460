cimport cython

cdef dict _CHECKS
cdef frozenset _NEVER_EMPTY


@cython.locals(changes=dict)
cpdef amended(options, dict given)
cpdef checked_options(network, dict given)
cpdef checked_goal(availability, unavailability)
