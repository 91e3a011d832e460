"""The two heuristics that the paper compares with (section VIII-A). Each first tries one path."""

from ninepath.kernels.paper.workbench import Workbench
from ninepath.kernels.paths.suurballe import Suurballe


class TwoStep:
    def __init__(self, bench: Workbench) -> None:
        self.bench = bench
        self.suurballe = Suurballe(self.bench.shortest)

    def run_tra(self) -> int:
        """A shortest path, then another without its links. Its groups are free to the second."""
        if self.bench.start():
            self.bench.add_disjoint()
        return 0

    def run_mra(self, nodes_apart: bool) -> int:
        """The disjoint pair of least total weight. It knows no primary, limits or wavelengths."""
        bench = self.bench
        if bench.start():
            self.suurballe.allow(False, not nodes_apart)
            if self.suurballe.add_second(bench.paths, bench.source, bench.target):
                bench.offer(2)
        return 0
