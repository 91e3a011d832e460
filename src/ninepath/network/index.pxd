cimport cython


@cython.final
cdef class Index:
    cdef readonly dict position, first_risk
    cdef readonly list risk_names, node_ids, link_ids, tails, heads, arcs, needs
    cdef dict _nodes

    cpdef node(self, name)
