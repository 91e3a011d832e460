"""The probability that a few paths are all down, from their risks by class."""

from ninepath.kernels.base.buffers import floats


class Scorer:
    """A class is the risks that hit the same paths; it is named by the bit mask of those paths.

    Every term is positive, so an unavailability of 1e-15 keeps its digits. O(2^k) a class.
    """

    def __init__(self, most_paths: int) -> None:
        self.everyone = 0
        self.down = floats(1 << most_paths)
        self.given = floats(1 << most_paths)

    def clear(self, paths: int) -> None:
        self.everyone = (1 << paths) - 1
        for hit in range(self.everyone + 1):
            self.down[hit] = 0.0

    def add(self, hit: int, unavailability: float) -> None:
        """Add an independent risk that takes down the paths in the mask `hit`."""
        self.down[hit] += unavailability * (1.0 - self.down[hit])

    def all_down(self) -> float:
        """The probability that all paths are down.

        Afterwards `given[mask]` is that probability if the paths in `mask` were down for sure.
        """
        everyone = self.everyone
        for state in range(everyone):
            self.given[state] = 0.0
        self.given[everyone] = 1.0
        for hit in range(1, everyone + 1):
            down = self.down[hit]
            if down > 0:
                up = 1.0 - down
                for state in range(everyone):
                    self.given[state] = up * self.given[state] + down * self.given[state | hit]
        return self.given[0]
