cimport cython

from ninepath.kernels.problem cimport Query
from ninepath.kernels.solver cimport Solver

cdef double _SEARCH_SHARE


@cython.locals(started=double, query=Query, solver=Solver)
cpdef solve(request)
