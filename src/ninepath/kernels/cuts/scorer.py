"""The exact probability that all of a set of links are down, where links share risks."""

import math

from ninepath.kernels.base import clock
from ninepath.kernels.base.buffers import Floats, Ints, floats, ints

BITS = 30
MOST_CELLS = 1 << 19
NEVER = float("inf")


class TooEntangledError(Exception):
    """Scoring these links exactly would take too much memory."""


class States:
    """A distribution over sets of links. A set is a row of `words` words of BITS bits."""

    def __init__(self) -> None:
        self.count = self.words = self.buckets = 0
        self.bits = ints(64)
        self.chance = floats(64)
        self.table = ints(256)

    def restart(self, most: int, words: int) -> None:
        """Empty it, with room for `most` sets."""
        if most * words > MOST_CELLS:
            raise TooEntangledError
        if most * words > len(self.bits):
            self.bits = ints(2 * most * words)
            self.chance = floats(2 * most * words)
            self.table = ints(8 * most * words)
        self.count = 0
        self.words = words
        self.buckets = 2
        while self.buckets < 2 * most:
            self.buckets *= 2
        for bucket in range(self.buckets):
            self.table[bucket] = -1

    def add(self, old: "States", state: int, masks: Ints, mask: int, chance: float) -> None:
        """Add `chance` to the union of one of `old`'s sets and one of the `masks`."""
        if chance == 0:
            return
        words = self.words
        row = self.count * words
        code = 0
        for word in range(words):
            self.bits[row + word] = old.bits[state * words + word] | masks[mask * words + word]
            code = ((code ^ self.bits[row + word]) * 1540483477 >> 15) & 0x3FFFFFFF
        bucket = code & (self.buckets - 1)
        while self.table[bucket] >= 0:
            found = self.table[bucket]
            word = 0
            while word < words and self.bits[found * words + word] == self.bits[row + word]:
                word += 1
            if word == words:
                self.chance[found] += chance
                return
            bucket = (bucket + 1) & (self.buckets - 1)
        self.table[bucket] = self.count
        self.chance[self.count] = chance
        self.count += 1


class Scorer:
    """Carries the distribution of "which links a shared risk took down" through the risks.

    A link leaves the state once its last risk has passed, so the cost follows how entangled the
    links are, not how many. Every term is positive. A link fails alone with probability
    `own[link]`, and with each of `risks[first_risk[link]:first_risk[link + 1]]`, whose
    probabilities are in `down`. Scoring may raise TimeoutError and TooEntangledError.
    """

    def __init__(
        self, own: Floats, first_risk: Ints, risks: Ints, down: Floats, deadline: float
    ) -> None:
        self.own = own
        self.first_risk = first_risk
        self.risks = risks
        self.down = down
        self.deadline = deadline
        self.probability = 1.0
        self.count = self.words = self.met_count = self.work = 0
        # By place in the set that is being scored.
        self.links = ints(len(own))
        self.pending = ints(len(own))
        self.recency = floats(len(own))
        self.if_up = floats(len(own))
        self.if_down = floats(len(own))
        # By risk: how many of the set's links it hits, and the row of `masks` that says which.
        self.hits = ints(len(down))
        self.mask_of = ints(len(down))
        self.met = ints(len(down))
        self.masks = ints(64)
        self.states = States()
        self.spare = States()

    def weight(self, links: list[int]) -> float:
        """-log of the probability that all the links are down, which is left in `probability`."""
        self.take(links)
        for place in range(self.count):
            self.if_up[place] = self.own[self.links[place]]
            self.if_down[place] = 1.0
        return self.run()

    def expectation(self, links: list[int], if_up: list[float], if_down: list[float]) -> float:
        """The mean product of one factor a link: `if_down` where a shared risk took it down."""
        self.take(links)
        for place in range(self.count):
            self.if_up[place] = if_up[place]
            self.if_down[place] = if_down[place]
        self.run()
        return self.probability

    def take(self, links: list[int]) -> None:
        """Note the links, and in `met` their risks."""
        for place in range(self.met_count):
            self.hits[self.met[place]] = 0
        self.count = self.met_count = 0
        for link in links:
            self.links[self.count] = link
            self.count += 1
            for entry in range(self.first_risk[link], self.first_risk[link + 1]):
                risk = self.risks[entry]
                if not self.hits[risk]:
                    self.met[self.met_count] = risk
                    self.met_count += 1
                self.hits[risk] += 1

    def run(self) -> float:
        self.classify()
        self.states.restart(1, self.words)
        for word in range(self.words):
            self.states.bits[word] = 0
        self.states.chance[0] = 1.0
        self.states.count = 1
        scale = 0.0
        total = 1.0
        for turn in range(self.count):
            place = self.next_place()
            self.pass_risks(place, turn)
            total = self.pass_link(place)
            if total == 0:
                self.probability = 0.0
                return NEVER
            # Cuts too unlikely for a float can still be ranked by weight.
            if total < 1e-100:
                for state in range(self.states.count):
                    self.states.chance[state] /= total
                scale -= math.log(total)
                total = 1.0
        self.probability = min(1.0, total * math.exp(-scale))
        return max(0.0, scale - math.log(total))

    def classify(self) -> None:
        """Fold each risk of one link into that link's factors, and give the others a mask."""
        self.words = self.count // BITS + 1
        # Row 0 stays empty.
        rows = 1
        for place in range(self.met_count):
            risk = self.met[place]
            self.mask_of[risk] = rows if self.hits[risk] > 1 else 0
            rows += self.hits[risk] > 1
        if rows > MOST_CELLS // self.words:
            raise TooEntangledError
        if rows * self.words > len(self.masks):
            self.masks = ints(2 * rows * self.words)
        for cell in range(rows * self.words):
            self.masks[cell] = 0
        for place in range(self.count):
            link = self.links[place]
            self.pending[place] = 0
            self.recency[place] = 0.0
            for entry in range(self.first_risk[link], self.first_risk[link + 1]):
                risk = self.risks[entry]
                mask = self.mask_of[risk]
                if mask:
                    self.masks[mask * self.words + place // BITS] |= 1 << (place % BITS)
                    self.pending[place] += 1
                else:
                    down = self.down[risk]
                    self.if_up[place] = self.if_up[place] * (1 - down) + self.if_down[place] * down

    def next_place(self) -> int:
        """The link with the fewest risks still to pass, which keeps the states few.

        Of those, the one that shares the narrowest risk with the link that passed last.
        """
        best = -1
        for place in range(self.count):
            pending = self.pending[place]
            if pending < 0 or (best >= 0 and pending > self.pending[best]):
                continue
            if best < 0 or pending < self.pending[best] or self.recency[place] > self.recency[best]:
                best = place
        self.work += self.count
        return best

    def pass_risks(self, place: int, turn: int) -> None:
        link = self.links[place]
        for entry in range(self.first_risk[link], self.first_risk[link + 1]):
            risk = self.risks[entry]
            mask = self.mask_of[risk]
            if mask:
                self.mask_of[risk] = 0
                self.split(mask, self.down[risk])
                for other in range(self.count):
                    word = self.masks[mask * self.words + other // BITS]
                    if (word >> (other % BITS)) & 1:
                        self.pending[other] -= 1
                        self.recency[other] = max(self.recency[other], turn + 1.0 / self.hits[risk])
        self.pending[place] = -1
        if self.work > 1_000_000:
            self.work = 0
            if clock.now() > self.deadline:
                raise TimeoutError

    def split(self, mask: int, down: float) -> None:
        old = self.states
        new = self.spare
        new.restart(2 * old.count, self.words)
        for state in range(old.count):
            new.add(old, state, self.masks, 0, old.chance[state] * (1 - down))
            new.add(old, state, self.masks, mask, old.chance[state] * down)
        self.work += old.count * self.words
        self.states = new
        self.spare = old

    def pass_link(self, place: int) -> float:
        """Apply the link's factor and forget the link. Returns the sum over the states."""
        states = self.states
        bit = 1 << (place % BITS)
        total = 0.0
        for state in range(states.count):
            cell = state * self.words + place // BITS
            states.chance[state] *= (
                self.if_down[place] if states.bits[cell] & bit else self.if_up[place]
            )
            states.bits[cell] &= ~bit
            total += states.chance[state]
        return total
