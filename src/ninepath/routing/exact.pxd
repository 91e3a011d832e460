cimport cython

from ninepath.kernels.problem cimport Query
from ninepath.kernels.solver cimport Solver


@cython.locals(query=Query, solver=Solver)
cpdef solve(request)
