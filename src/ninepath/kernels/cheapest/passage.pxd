cimport cython

from ninepath.kernels.base.undo cimport UndoFloats
from ninepath.kernels.cheapest.laid cimport Laid
from ninepath.kernels.cheapest.outlook cimport Outlook
from ninepath.kernels.cheapest.tolls cimport Tolls
from ninepath.kernels.paths.shortest cimport ShortestPaths

cdef double INF


@cython.final
cdef class Passage:
    cdef Outlook outlook
    cdef Laid laid
    cdef Tolls tolls
    cdef UndoFloats price
    cdef ShortestPaths way
    cdef bint applies

    cdef int open(self) except -1
    cdef int narrow(self, int size, int height) except -1
    cdef bint is_left(self, double most_price) except -1
