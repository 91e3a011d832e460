"""What a growing path has used of the limits on hops, length, latency and wavelengths."""

from ninepath.kernels.base.buffers import floats, ints
from ninepath.kernels.paths.constrained import LimitedPaths

# The rows of `LimitedPaths.usage`.
HOPS = 0
LENGTH = 1
LATENCY = 2
# The least still to come is added up from the other end, and so rounds differently.
ROUNDING = 1 - 1e-13


class Mileage:
    def __init__(self, limits: LimitedPaths, nodes: int) -> None:
        self.limits = limits
        self.used = floats(3 * (nodes + 1))  # after so many links
        self.kept_for = ints(
            self.limits.problem.wavelength_count
        )  # links that carry each wavelength

    def admits(self, size: int, link: int, node: int) -> bool:
        """Whether a path of `size` links can go on by `link` to `node`. If so, it has."""
        limits = self.limits
        return not limits.is_limited or (
            self._use(HOPS, size, link, node) <= limits.max_hops
            and self._use(LENGTH, size, link, node) <= limits.max_length
            and self._use(LATENCY, size, link, node) <= limits.max_latency
            and self._keeps_a_wavelength(size, link)
        )

    def _use(self, row: int, size: int, link: int, node: int) -> float:
        limits = self.limits
        used = self.used[3 * size + row] + limits.usage[row * limits.graph.link_count + link]
        self.used[3 * size + 3 + row] = used
        return used + limits.least_usage.at_least(row, node) * ROUNDING

    def _keeps_a_wavelength(self, size: int, link: int) -> bool:
        limits = self.limits
        keeps = limits.problem.wavelength_count == 0
        for wavelength in range(limits.problem.wavelength_count):
            if self.kept_for[wavelength] >= size:
                carried = limits.carries[wavelength * limits.graph.link_count + link]
                self.kept_for[wavelength] = size + carried
                keeps |= carried != 0
        return keeps
