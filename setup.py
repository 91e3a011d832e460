"""Compile every module that has a .pxd beside it, or none of them."""

import os
import sys
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

SOURCE = Path("src")
# Cython's memoryview support, built once and not into each module: it halves the build.
RUNTIME = "ninepath.kernels._runtime"
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,
    "infer_types": True,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
    "auto_pickle": False,
}
# Without fused multiply-add, compiled and interpreted kernels round alike.
FLAGS = [] if sys.platform == "win32" else ["-O3", "-g0", "-ffp-contract=off"]


class BuildAllOrNone(build_ext):
    """Compiled kernels call each other in C, so a half-built set would not import."""

    def finalize_options(self):
        super().finalize_options()
        self.parallel = self.parallel or os.cpu_count()

    def run(self):
        try:
            super().run()
        except (BaseError, CCompilerError, OSError) as error:
            for extension in self.extensions:
                Path(self.get_ext_fullpath(extension.name)).unlink(missing_ok=True)
            self.extensions = []
            self.warn(
                f"ninepath's kernels were not compiled ({error}). It will work, but much slower. "
                "Install a C compiler and reinstall for full speed."
            )


def extensions():
    sources = {
        ".".join(pxd.relative_to(SOURCE).with_suffix("").parts): pxd.with_suffix(".py")
        for pxd in sorted(SOURCE.rglob("*.pxd"))
    }
    sources[RUNTIME] = Path("build", "runtime", "_runtime.c")
    Path("build", "runtime").mkdir(parents=True, exist_ok=True)
    return cythonize(
        [Extension(name, [str(file)], extra_compile_args=FLAGS) for name, file in sources.items()],
        build_dir="build/cython",
        include_path=[str(SOURCE)],
        compiler_directives=DIRECTIVES,
        shared_utility_qualified_name=RUNTIME,
    )


setup(ext_modules=extensions(), cmdclass={"build_ext": BuildAllOrNone})
