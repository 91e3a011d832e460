cimport cython

from ninepath.kernels.paths.problem cimport Query
from ninepath.kernels.exact.solver cimport Solver

cdef double _SEARCH_SHARE


@cython.locals(started=double, query=Query, solver=Solver)
cpdef solve(request)
