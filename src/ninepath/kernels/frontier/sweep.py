"""The chance that the terminals are parted, added up link by link.

A state is how the frontier's nodes are joined, and which links ahead a failed risk has already
taken down. The unlikeliest states are dropped, so the true figure lies between `parted` and
`parted + dropped`. Every term is positive, which keeps the digits of a small figure.
"""

import math
from collections.abc import Sequence

from ninepath.kernels.base.buffers import floats, ints
from ninepath.kernels.base.timer import Timer
from ninepath.kernels.frontier.rules import Rules
from ninepath.kernels.frontier.states import States

FEW_STATES = 64
LEVELS = 747  # the least float is exp(-745)


class Sweep:
    """Call `fail` for each shared risk before its first link, and `cross` for each link.

    The cells of `rules.row` beyond its own hold a bit for each link that may be down already.
    No step starts with more than `most_states`, nor ends with more than twice that.
    """

    def __init__(self, rules: Rules, most_states: int, timer: Timer) -> None:
        self.rules = rules
        self.row = self.rules.row
        self.most_states = most_states
        self.timer = timer
        self.states = States(len(self.row))
        self.before = States(len(self.row))
        self.states.add(self.row, 1.0)
        self.parted = 0.0
        self.dropped = 0.0
        self.is_capped = False
        self.level_counts = ints(LEVELS)
        self.level_chances = floats(LEVELS)
        self.marks = ints(len(self.row))
        self.ends = ints(2)
        self.has_out = ints(2)
        self.has_in = ints(2)

    def fail(self, down: float, bits: Sequence[int]) -> None:
        """A risk with this chance takes down the links that have these bits."""
        first, width = self.rules.width, self.states.width
        for cell in range(first, width):
            self.marks[cell] = 0
        for bit in bits:
            self.marks[first + (bit >> 4)] |= 1 << (bit & 15)
        self._turn()
        for state in range(self.before.count):
            chance = self.before.chances[state]
            if chance > 0:
                self.timer.spend(width)
                self.before.load(state, self.row)
                self.states.add(self.row, chance * (1 - down))
                for cell in range(first, width):
                    self.row[cell] |= self.marks[cell]
                self.states.add(self.row, chance * down)

    def set_end(self, end: int, slot: int, has_out: bool, has_in: bool) -> None:
        """The next link's tail (0) or head (1), and whether it has links ahead after that one."""
        self.ends[end] = slot
        self.has_out[end] = has_out
        self.has_in[end] = has_in

    def cross(self, down: float, bit: int) -> None:
        """The link fails by itself with the chance `down`. Its `bit` is -1 if it has none."""
        cell = self.rules.width + (bit >> 4) if bit >= 0 else 0
        flag = 1 << (bit & 15) if bit >= 0 else 0
        self._turn()
        for state in range(self.before.count):
            chance = self.before.chances[state]
            if chance > 0:
                self.timer.spend(self.states.width)
                self.before.load(state, self.row)
                if self.row[cell] & flag:
                    self.row[cell] ^= flag
                    self._settle(chance)
                    continue
                if down > 0:
                    self._settle(chance * down)
                    self.before.load(state, self.row)
                if not self.rules.join(self.ends[0], self.ends[1]):
                    self._settle(chance * (1 - down))

    def _turn(self) -> int:
        self.before, self.states = self.states, self.before
        return self.states.clear(2 * min(self.before.count, self.most_states))

    def _settle(self, chance: float) -> int:
        is_parted = False
        # Both ends, even once it is parted: the rules learn here that a terminal is done.
        for end in range(2):
            has_out, has_in = self.has_out[end] > 0, self.has_in[end] > 0
            if not (has_out and has_in) and self.rules.retire(self.ends[end], has_out, has_in):
                is_parted = True
        if is_parted:
            self.parted += chance
        else:
            self.states.add(self.row, chance)
        return 0

    def thin(self, allowance: float) -> None:
        """Drop the unlikeliest states: up to this chance in all, and any beyond `most_states`.

        Call it before each step.
        """
        states = self.states
        if states.count <= min(FEW_STATES, self.most_states):
            return
        level = self._count_levels()
        left = states.count
        while level > 0 and self.level_chances[level] <= allowance:
            allowance -= self.level_chances[level]
            left -= self.level_counts[level]
            level -= 1
        self.is_capped = self.is_capped or left > self.most_states
        while left - self.level_counts[level] > self.most_states:
            left -= self.level_counts[level]
            level -= 1
        room = self.most_states - (left - self.level_counts[level])
        for state in range(states.count):
            # The hashes have done their work, and hold the levels.
            if states.hashes[state] == level:
                room -= 1
            if states.hashes[state] > level or (states.hashes[state] == level and room < 0):
                self.dropped += states.chances[state]
                states.chances[state] = 0.0

    def _count_levels(self) -> int:
        """A state's level is -log of its chance, rounded down. Returns the deepest."""
        states = self.states
        for level in range(LEVELS):
            self.level_counts[level] = 0
            self.level_chances[level] = 0.0
        deepest = 0
        for state in range(states.count):
            chance = states.chances[state]
            level = int(-math.log(chance)) if chance > 0 else LEVELS - 1
            states.hashes[state] = level
            self.level_counts[level] += 1
            self.level_chances[level] += chance
            deepest = max(deepest, level)
        return deepest
