cimport cython

from ninepath.kernels.paths.suurballe cimport Suurballe
from ninepath.kernels.paper.workbench cimport Workbench


@cython.final
cdef class TwoStep:
    cdef Workbench bench
    cdef Suurballe suurballe

    cpdef int run_tra(self) except -1
    cpdef int run_mra(self, bint nodes_apart) except -1
