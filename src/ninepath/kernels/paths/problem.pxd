cimport cython

from ninepath.kernels.base.graph cimport Graph

cdef double INF


@cython.final
cdef class Problem:
    cdef readonly Graph graph
    cdef readonly int risk_count, entry_count, wavelength_count
    cdef double[::1] weight, length, latency
    cdef int[::1] first_link, links, rule, site, common, carries


@cython.final
cdef class Query:
    cdef public int source, target, max_paths, min_paths
    cdef public double time_limit, goal, max_hops, max_length, max_latency, heaviest_shared
    cdef public object closed_links, primary

    cdef bint has_limits(self) noexcept
