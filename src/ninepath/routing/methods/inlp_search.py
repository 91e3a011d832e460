"""Runs SCIP on the program without taking its word for any figure.

A solver's tolerances are as large as the unavailabilities at stake. So each solution that SCIP
reaches is scored exactly and then cut off, until one is good enough or none is left.
"""

import math
import signal
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from pyscipopt import SCIP_PARAMSETTING, SCIP_RESULT, Conshdlr, quicksum

from ninepath.kernels.base import clock
from ninepath.kernels.base.timer import OutOfTimeError
from ninepath.network.kept import derived
from ninepath.network.paths import PathBook
from ninepath.routing.disjointness import covered
from ninepath.routing.methods.inlp_program import Arc, Program, Variable
from ninepath.routing.methods.proof import Proof
from ninepath.routing.request import Request
from ninepath.routing.statement import Topology

# Before the nonlinear constraints, which can spend minutes on a violation near their tolerance.
PRIORITY = 1000
# A ceiling that has fallen to this share of the program's is worth a new program.
RESTART_AT = 0.5
SETTINGS = {
    # These assume that SCIP knows every constraint, and it does not know the judge's.
    "misc/allowstrongdualreds": False,
    "misc/allowweakdualreds": False,
    "misc/usesymmetry": 0,
    "constraints/components/maxprerounds": 0,
    "constraints/components/propfreq": -1,
    # The LP solver prints warnings of its own when its tolerances are tightened.
    "constraints/nonlinear/tightenlpfeastol": False,
    "propagating/obbt/freq": -1,
    "nlp/disable": True,
    # SCIP's own handler prints.
    "misc/catchctrlc": False,
}


class Search:
    def __init__(self, proof: Proof) -> None:
        self.proof = proof

    def any_path(self) -> bool:
        """Offer a first path, to have one if time runs out. False if it runs out even so."""
        return self._solve(1, self.proof.deadline, first_only=True) != "stopped"

    def run(self, count: int, deadline: float) -> bool:
        while self.proof.ceiling >= 0:
            ending = self._solve(count, deadline, first_only=False)
            if ending != "improved":
                return ending == "exhausted" or self.proof.ceiling < 0
        return True

    def _solve(self, count: int, deadline: float, first_only: bool) -> str:
        try:
            program = Program(self.proof.request, count, self.proof.ceiling, deadline)
        except OutOfTimeError:
            return "stopped"
        model = program.model
        judge = _Judge(program, self.proof, first_only)
        priorities = {"enfopriority": PRIORITY, "chckpriority": PRIORITY}
        model.includeConshdlr(judge, "judge", "exact scores", needscons=False, **priorities)
        model.setHeuristics(SCIP_PARAMSETTING.OFF)
        model.setSeparating(SCIP_PARAMSETTING.FAST)
        model.setParams(SETTINGS | {"limits/time": min(1e9, max(0.0, deadline - clock.now()))})
        try:
            with _passing_on_ctrl_c(judge):
                model.optimize()
            status = model.getStatus()
        except Exception:  # PySCIPOpt's only class for numerical trouble, which proves nothing
            status = "failed"
        model.free()
        if judge.error is not None:
            raise judge.error
        if judge.has_improved:
            return "improved"
        return "exhausted" if status == "infeasible" else "stopped"


class _Judge(Conshdlr):  # type: ignore[misc]
    """Offers each whole-number solution that SCIP reaches to the proof, and rejects it."""

    def __init__(self, program: Program, proof: Proof, first_only: bool) -> None:
        self.program = program
        self.proof = proof
        self.restart_below = 2.0 if first_only else proof.ceiling * RESTART_AT
        self.has_improved = False
        self.cut_off: set[tuple[tuple[Arc, ...], ...]] = set()
        self.error: BaseException | None = None

    def stop(self, error: BaseException) -> None:
        self.error = error
        self.program.model.interruptSolve()

    def conscheck(self, _: object, solution: object, *flags: object) -> dict[str, Any]:
        return self._judge(solution, may_cut=False)

    def consenfolp(self, *_: object) -> dict[str, Any]:
        if self.program.model.getNLPBranchCands():
            return {"result": SCIP_RESULT.INFEASIBLE}  # fractional: SCIP branches
        return self._judge(None, may_cut=True)

    def consenfops(self, *_: object) -> dict[str, Any]:
        return self._judge(None, may_cut=True)

    def conslock(self, *_: object) -> None:
        """Locks only guard against dual reductions, which are off."""

    def _judge(self, solution: object, may_cut: bool) -> dict[str, Any]:
        model = self.program.model
        try:
            ways = tuple(self._way(arcs, solution) for arcs in self.program.arcs)
            if all(ways) and ways not in self.cut_off:
                paths = [[link for link, _, _ in way] for way in ways]
                is_allowed = _are_allowed(self.proof.request, paths)
                if is_allowed and self.proof.offer(_distinct(paths)) < self.restart_below:
                    self.has_improved = True
                    model.interruptSolve()
                elif may_cut:
                    self.cut_off.add(ways)
                    chosen = self._to_blame(ways, is_allowed)
                    model.addCons(quicksum(chosen) <= len(chosen) - 1)
                    return {"result": SCIP_RESULT.CONSADDED}
        except BaseException as error:  # SCIP would print it and carry on
            self.stop(error)
        return {"result": SCIP_RESULT.INFEASIBLE}

    def _way(self, arcs: dict[Arc, Variable], solution: object) -> tuple[Arc, ...]:
        """The path in a flow, without the cycles beside it; empty if the flow is no path."""
        model, request = self.program.model, self.proof.request
        leaving = {arc[1]: arc for arc, x in arcs.items() if model.getSolVal(solution, x) > 0.5}
        way, node = [], request.source
        while node in leaving:
            way.append(leaving.pop(node))
            node = way[-1][2]
        return tuple(way) if node == request.target else ()

    def _to_blame(self, ways: Sequence[Sequence[Arc]], is_too_unavailable: bool) -> list[Variable]:
        """Variables that no wanted solution has all at 1. The fewer, the more is cut off."""
        program, scores, ceiling = self.program, self.proof.scores, self.proof.ceiling
        if not (is_too_unavailable and scores.is_monotone):
            return [arcs[arc] for arcs, way in zip(program.arcs, ways, strict=True) for arc in way]
        table = program.table
        risks = [table.of_links(link for link, _, _ in way) for way in ways]
        each = [(risk, path) for path, some in enumerate(risks) for risk in sorted(some)]
        for risk, path in sorted(each, key=lambda pair: table.weight[pair[0]]):
            fewer = [*risks[:path], risks[path] - {risk}, *risks[path + 1 :]]
            if scores.of_risks(fewer) > ceiling:
                risks = fewer
        return [program.meets[path][risk] for risk, path in each if risk in risks[path]]


@contextmanager
def _passing_on_ctrl_c(judge: _Judge) -> Iterator[None]:
    """Raised inside a call from SCIP, KeyboardInterrupt would be printed and lost."""
    is_ours = (
        threading.current_thread() is threading.main_thread()
        and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    )
    if is_ours:
        signal.signal(signal.SIGINT, lambda *_: judge.stop(KeyboardInterrupt()))
    try:
        yield
    finally:
        if is_ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)


def _are_allowed(request: Request, paths: list[list[int]]) -> bool:
    """The program's linear constraints once more, without a tolerance."""
    book = derived(request.network, PathBook)
    added = paths[bool(request.primary) :]
    if request.primary and paths[0] != list(request.primary):
        return False
    closed = derived(request.network, Topology).down_links | request.closed_links
    for path in added:
        if (
            not closed.isdisjoint(path)
            or len(path) > (request.max_hops or math.inf)
            or not all(limit.admits(path) for limit in request.limits)
            or book.common_wavelengths(path) == []
        ):
            return False
    return all(
        sum(not on_path.isdisjoint(thing.links) for on_path in map(set, paths)) <= 1
        for thing in covered(request.network, request.disjoint)
        if thing.node not in (request.source, request.target)
    )


def _distinct(paths: list[list[int]]) -> list[list[int]]:
    return [path for number, path in enumerate(paths) if path not in paths[:number]]
