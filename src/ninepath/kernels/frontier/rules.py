"""What a state remembers of the links behind the frontier.

Each node of the frontier has a slot. For a pair, the source has slot 0 and the target slot 1 from
start to end. A state has one form only, so that equal states meet in the table.
"""

from ninepath.kernels.base.buffers import Ints, shorts

GONE = 0xFFFF


class Rules:
    """They read and change the first `width` cells of `row`."""

    def __init__(self, slots: int, width: int, spare: int) -> None:
        self.slots = slots
        self.width = width
        self.row: Ints = shorts(width + spare)

    def join(self, tail: int, head: int) -> bool:
        """A link is up. True if that joins the pair."""
        raise NotImplementedError

    def retire(self, slot: int, has_out: bool, has_in: bool) -> bool:
        """The node has no link out, or none in, ahead. True if that parts the terminals."""
        raise NotImplementedError


class Partition(Rules):
    """For links without direction: each slot holds the lowest slot that it is joined to.

    The labels below `marks` stand for the source and the target, and outlast them. With no marks,
    every node must be joined.
    """

    def __init__(self, slots: int, spare: int, is_pair: bool) -> None:
        Rules.__init__(self, slots, slots, spare)
        self.marks = 2 if is_pair else 0
        for slot in range(self.slots):
            self.row[slot] = slot

    def join(self, tail: int, head: int) -> bool:
        low = min(self.row[tail], self.row[head])
        high = max(self.row[tail], self.row[head])
        if low == high:
            return False
        if high < self.marks:
            return True
        for slot in range(high, self.slots):
            if self.row[slot] == high:
                self.row[slot] = low
        return False

    def retire(self, slot: int, has_out: bool, has_in: bool) -> bool:
        label = self.row[slot]
        self.row[slot] = GONE if slot < self.marks else slot
        heir = label
        while heir < self.slots and (heir == slot or self.row[heir] != label):
            heir += 1
        if heir == self.slots:
            return self.marks == 0 or label < self.marks
        if label == slot and label >= self.marks:
            for other in range(heir, self.slots):
                if self.row[other] == label:
                    self.row[other] = heir
        return False


class Reach(Rules):
    """For arcs: a row of bits for each slot, of the slots that it reaches.

    Only what may still matter is kept. A node that the source reaches is in the source's row
    alone, and one that reaches the target has the target alone in its row.
    No arc may enter the source or leave the target.
    """

    def __init__(self, slots: int, spare: int) -> None:
        self.span = (slots + 15) // 16
        Rules.__init__(self, slots, slots * self.span, spare)
        self.settled = shorts(self.span)
        self.is_source_done = False
        self.is_target_done = False

    def join(self, tail: int, head: int) -> bool:
        span = self.span
        for slot in range(self.slots):
            if slot == tail or self._reaches(slot, tail):
                for cell in range(span):
                    self.row[slot * span + cell] |= self.row[head * span + cell]
                self.row[slot * span + (head >> 4)] |= 1 << (head & 15)
        if self.row[0] & 2:
            return True
        self._forget_the_settled()
        return False

    def _reaches(self, slot: int, other: int) -> bool:
        return self.row[slot * self.span + (other >> 4)] >> (other & 15) & 1 == 1

    def _forget_the_settled(self) -> None:
        span = self.span
        for cell in range(span):
            self.settled[cell] = self.row[cell]
        for slot in range(2, self.slots):
            arrives = self.row[slot * span] & 2
            if arrives or self._reaches(0, slot):
                self._clear_row(slot)
                self.row[slot * span] = arrives
                self.settled[slot >> 4] |= 1 << (slot & 15)
        for slot in range(2, self.slots):
            for cell in range(span):
                self.row[slot * span + cell] &= 0xFFFF ^ self.settled[cell]
            self.row[slot * span + (slot >> 4)] &= 0xFFFF ^ (1 << (slot & 15))

    def _clear_row(self, slot: int) -> None:
        for cell in range(slot * self.span, (slot + 1) * self.span):
            self.row[cell] = 0

    def retire(self, slot: int, has_out: bool, has_in: bool) -> bool:
        span = self.span
        if slot == 0:
            self.is_source_done = self.is_source_done or not has_out
        elif slot == 1:
            self.is_target_done = self.is_target_done or not has_in
        else:
            if not has_in:
                self._clear_row(slot)
            if not has_out:
                for other in range(self.slots):
                    self.row[other * span + (slot >> 4)] &= 0xFFFF ^ (1 << (slot & 15))
        reached = 0
        for cell in range(span):
            reached |= self.row[cell]
        arriving = 0
        for other in range(2, self.slots):
            arriving |= self.row[other * span] & 2
        return (self.is_source_done and not reached) or (self.is_target_done and not arriving)
