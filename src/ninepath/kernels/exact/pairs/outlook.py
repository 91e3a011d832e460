"""What can become of two partial paths."""

import math

INF = math.inf


class Outlook:
    """Paths that weigh a and b, and share s of that, are both down F = u(s) + exp(-s) u(a - s)
    u(b - s) of the time. F's slopes in a, b and s are as expm1(b - s) to expm1(a - s) to 1.

    Only pairs with F up to a `ceiling` matter, and that holds the slopes within narrow ranges. So
    weight on one path can be traded against weight on the other, and against weight shared.
    """

    def __init__(self) -> None:
        self.ceiling = 1.0
        self.most_shared = INF
        self.one = self.other = self.shared = self.least = 0.0
        self.one_down = self.other_down = self.shared_down = 0.0

    def aim(self, ceiling: float) -> None:
        self.ceiling = ceiling
        self.most_shared = -math.log1p(-ceiling) if ceiling < 1 else INF

    def both_down(self, one: float, other: float, shared: float) -> float:
        """Look at pairs that weigh, and share, at least this much. Returns the least F."""
        self.one = one
        self.other = other
        self.shared = shared
        self.one_down = -math.expm1(min(0.0, shared - one))
        self.other_down = -math.expm1(min(0.0, shared - other))
        self.shared_down = -math.expm1(-shared) if shared > 0 else 0.0
        self.least = self.shared_down + (1 - self.shared_down) * self.one_down * self.other_down
        return self.least

    def gains_nothing(self, one: float, other: float, shared: float) -> bool:
        """Whether each of these pairs would be no worse with these amounts taken off its weights.

        The change in F is the amounts times the slopes somewhere on the way, so each amount is
        counted at the slope that is least in its favour.
        """
        if one >= 0 and other >= 0 and shared >= 0:
            return True
        saved = shared
        if one > 0:
            saved += one * self._gentlest(self.other, other - shared)
        elif one < 0:
            saved += one * self._steepest(self.one_down, shared - other)
        if other > 0:
            saved += other * self._gentlest(self.one, one - shared)
        elif other < 0:
            saved += other * self._steepest(self.other_down, shared - one)
        return saved >= 0

    def _gentlest(self, weight: float, fall: float) -> float:
        """The least expm1 of a path's own weight, which falls by `fall` on the way."""
        shared = self.most_shared
        if shared <= min(self.one, self.other):
            all_up = (1 - self.shared_down) * (1 - self.one_down) * (1 - self.other_down)
            if all_up > 0:
                shared = min(shared, self.shared + max(0.0, self.ceiling - self.least) / all_up)
        own = max(0.0, weight - shared - max(0.0, fall))
        return own * (1 + own / 2)

    def _steepest(self, partner_down: float, rise: float) -> float:
        """The most that it can be, if it rises by `rise`, beside a partner that is this bad."""
        room = (1 - self.shared_down) * partner_down
        if room <= 0:
            return INF
        down = max(0.0, self.ceiling - self.shared_down) / room + max(0.0, rise)
        return down / (1 - down) if down < 1 else INF
