cimport cython


@cython.locals(pools=dict)
cpdef pool_for(request, build)
