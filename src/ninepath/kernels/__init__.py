"""The hot loops: arrays in, arrays out, no names.

Each module is plain Python. Cython compiles those with a .pxd beside them, without index checks,
so callers check their input first.
"""


def is_compiled() -> bool:
    from ninepath.kernels.base import heap

    return not heap.__file__.endswith(".py")
