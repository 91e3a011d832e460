cimport cython

from ninepath.kernels.exact.solver cimport Solver
from ninepath.kernels.paths.problem cimport Query
from ninepath.routing.methods.workspaces cimport pool_for
from ninepath.routing.statement cimport Statement

cdef double _SEARCH_SHARE


@cython.locals(started=double, statement=Statement, query=Query, solver=Solver)
cpdef solve(request)
