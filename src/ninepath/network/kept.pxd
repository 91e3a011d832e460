cimport cython


@cython.locals(indexes=dict)
cpdef derived(network, build)
cpdef attach(result, network)
