cimport cython

from ninepath.kernels.base.graph cimport Graph


@cython.final
cdef class Problem:
    cdef readonly Graph graph
    cdef readonly int risk_count, entry_count, wavelength_count
    cdef double[::1] weight, length
    cdef int[::1] first_link, links, rule, site, common, carries


@cython.final
cdef class Query:
    cdef public int source, target, max_paths
    cdef public double time_limit, goal, max_hops, max_length, heaviest_shared
    cdef public object closed_links, primary
