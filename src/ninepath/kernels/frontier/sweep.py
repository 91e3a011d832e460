"""The chance that the terminals are parted, added up link by link.

A state is how the frontier's nodes are joined, and which links ahead a failed risk has already
taken down. The unlikeliest states are dropped, so the true figure lies between `parted` and
`parted + dropped`. Every term is positive, which keeps the digits of a small figure.
"""

import math

from ninepath.kernels.base.buffers import floats, ints
from ninepath.kernels.base.timer import Timer
from ninepath.kernels.frontier.rules import Partition, Reach, Rules
from ninepath.kernels.frontier.schedule import Schedule
from ninepath.kernels.frontier.states import States

FEW_STATES = 64
LEVELS = 747  # the least float is exp(-745)


def cells_a_state(slots: int, bits: int, directed: bool) -> int:
    return (bits + 15) // 16 + slots * ((slots + 15) // 16 if directed else 1)


class Sweep:
    """The cells of a state beyond those of its rules hold the bits of the links that are down.

    No step starts with more than `most_states`, nor ends with more than twice that.
    """

    def __init__(self, schedule: Schedule, most_states: int, timer: Timer) -> None:
        self.schedule = schedule
        slots, spare = self.schedule.slot_count, (self.schedule.bit_count + 15) // 16
        if self.schedule.directed:
            self.rules: Rules = Reach(slots, spare)
        else:
            self.rules = Partition(slots, spare, self.schedule.is_pair)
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

    def run(self, width: float, tolerance: float, hopeless: float) -> bool:
        """Unless the states are too many, drop at most `width`, or `tolerance` of the answer.

        False if it gave up, because its upper bound passed `hopeless`.
        """
        schedule = self.schedule
        for step in range(schedule.step_count):
            unspent = max(width, tolerance * self.parted) - self.dropped
            allowance = unspent / (schedule.step_count - step)
            if self.is_capped:
                # Once too much was dropped, it is no use being exact about the rest.
                allowance = max(allowance, 0.2 * self.dropped / schedule.step_count)
            allowance /= len(schedule.decided[step]) + 1
            for down, bits in schedule.decided[step]:
                self._thin(allowance)
                self._fail(down, bits)
            self._thin(allowance)
            self._cross(step)
            if self.is_capped and self.parted + self.dropped > hopeless:
                return False
        return True

    def _fail(self, down: float, bits: list[int]) -> int:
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
        return 0

    def _cross(self, step: int) -> int:
        schedule = self.schedule
        down, bit = schedule.own[step], schedule.bits[step]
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
                    self._settle(step, chance)
                    continue
                if down > 0:
                    self._settle(step, chance * down)
                    self.before.load(state, self.row)
                if not self.rules.join(schedule.slots[2 * step], schedule.slots[2 * step + 1]):
                    self._settle(step, chance * (1 - down))
        return 0

    def _turn(self) -> int:
        self.before, self.states = self.states, self.before
        return self.states.clear(2 * min(self.before.count, self.most_states))

    def _settle(self, step: int, chance: float) -> int:
        schedule = self.schedule
        is_parted = False
        # Both ends, even once it is parted: the rules learn here that a terminal is done.
        for end in range(2 * step, 2 * step + 2):
            has_out, has_in = schedule.has_out[end] > 0, schedule.has_in[end] > 0
            if not (has_out and has_in) and self.rules.retire(schedule.slots[end], has_out, has_in):
                is_parted = True
        if is_parted:
            self.parted += chance
        else:
            self.states.add(self.row, chance)
        return 0

    def _thin(self, allowance: float) -> int:
        """Drop the unlikeliest states: up to this chance in all, and any beyond `most_states`."""
        states = self.states
        if states.count <= min(FEW_STATES, self.most_states):
            return 0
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
        return 0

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
