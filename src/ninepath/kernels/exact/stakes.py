"""How much of the best paths' downtime each risk has a part in."""

from ninepath.kernels.base.buffers import floats
from ninepath.kernels.exact.path_set import Overlap

# What a risk counts for that has no part in it.
LEAST_STAKE = 0.01


class Stakes:
    """From three paths on, a bound says little until the paths are spread over the narrow cuts,
    and no single branch shows which those are. Good paths do: their downtime lies in those cuts.
    Stakes only choose between branches, so they need no proof.
    """

    def __init__(self, overlap: Overlap) -> None:
        self.overlap = overlap
        self.share = floats(overlap.risks.room)

    def clear(self) -> None:
        for risk in range(self.overlap.risks.count):
            self.share[risk] = 0.0

    def weigh(self) -> None:
        """By the paths that were scored last, leaving out what every path must meet."""
        overlap = self.overlap
        scorer = overlap.scorer
        avoidable = scorer.given[0] - overlap.risks.everyone_down
        self.clear()
        for position in range(overlap.met_count if avoidable > 0 else 0):
            risk = overlap.met[position]
            exposure = max(0.0, scorer.given[overlap.met_by[risk]] - scorer.given[0])
            self.share[risk] = min(1.0, overlap.risks.down[risk] * exposure / avoidable)

    def urgency(self, risk: int) -> float:
        stake = self.share[risk] + LEAST_STAKE
        return stake * stake
