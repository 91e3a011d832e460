cimport cython

from ninepath.network.kept cimport derived


@cython.locals(pools=dict)
cpdef pool_for(request, build)
