"""The paper's three heuristics: MMA, TRA and MRA."""

import math
from functools import cached_property

from ninepath.kernels.base.timer import OutOfTimeError
from ninepath.kernels.paper.mma import SEEDS, MinMins
from ninepath.kernels.paper.set_scorer import KINDS, SetScorer
from ninepath.kernels.paper.tra_mra import TwoStep
from ninepath.kernels.paper.workbench import Workbench
from ninepath.routing.methods.workspaces import pool_for
from ninepath.routing.outcome import Outcome
from ninepath.routing.request import Request
from ninepath.routing.scores import Scores
from ninepath.routing.statement import Statement

# Spreads neighbouring seeds over the generator's range.
_GOLDEN_RATIO = 1_327_217_885


class Heuristics:
    def __init__(self, statement: Statement) -> None:
        kinds = [KINDS.get(kind, KINDS["other"]) for kind in statement.kinds]
        self.bench = Workbench(SetScorer(statement.problem, kinds))
        self.two_step = TwoStep(self.bench)

    @cached_property
    def min_mins(self) -> MinMins:
        return MinMins(self.bench)

    def prepare(self, request: Request, statement: Statement, scores: Scores | None) -> None:
        own_function = scores is not None and request.joint_availability is not None
        self.bench.scorer.custom = scores.unavailability if scores and own_function else None
        self.bench.prepare(statement.query(request), request.primary)

    def run(self, request: Request) -> bool:
        """Run the request's heuristic, or else MMA. False if time ran out."""
        try:
            if request.method == "tra":
                self.two_step.run_tra()
            elif request.method == "mra":
                self.two_step.run_mra(request.disjoint == "node")
            else:
                iterations = request.iterations or (len(request.network.nodes) - 1).bit_length()
                self.min_mins.run(iterations, (request.seed + 1) * _GOLDEN_RATIO % SEEDS)
        except OutOfTimeError:
            return False
        return True


def solve(request: Request, scores: Scores | None) -> Outcome:
    """They prove only that there is no path at all, or that theirs never fail."""
    pool = pool_for(request, Heuristics)
    heuristics = pool.take()
    heuristics.prepare(request, pool.statement, scores)
    finished = heuristics.run(request)
    paths = heuristics.bench.finish()
    unavailability = heuristics.bench.unavailability
    pool.idle.append(heuristics)
    if not paths:
        return Outcome([], math.inf, math.inf if finished else 0.0, finished, not finished)
    if scores is not None and not scores.is_monotone:
        unavailability = scores.unavailability(paths)
    return Outcome(paths, unavailability, 0.0, unavailability == 0, not finished)
