"""Pairs of partial paths, and which of them can do nothing that another cannot."""

from ninepath.kernels.base.buffers import doubled_floats, doubled_ints, floats, ints
from ninepath.kernels.exact.pairs.outlook import Outlook

FIRST_CAPACITY = 256


class Labels:
    """A label is two partial paths: the leader's and the trailer's last ways, their weights, the
    weight that they share, and the risks remembered, `memory[first_memory[label]:]` up to the
    next label's. Labels with the same ways and memory are rivals: a step adds the same to each.

    The label numbered `count` is the draft, which `keep` makes one of them.
    """

    def __init__(self) -> None:
        self.count = 0
        self.allocate()

    def allocate(self) -> int:
        """Start small, which gives back what a long search took."""
        self.capacity = self.memory_capacity = self.bucket_count = FIRST_CAPACITY
        self.leader = ints(FIRST_CAPACITY)
        self.trailer = ints(FIRST_CAPACITY)
        self.parent = ints(FIRST_CAPACITY)
        self.first_memory = ints(FIRST_CAPACITY)
        self.memory = ints(FIRST_CAPACITY)
        self.is_extended = ints(FIRST_CAPACITY)
        self.newest = ints(FIRST_CAPACITY)  # by bucket
        self.earlier = ints(FIRST_CAPACITY)  # the label before it in its bucket
        self.leader_weight = floats(FIRST_CAPACITY)
        self.trailer_weight = floats(FIRST_CAPACITY)
        self.shared = floats(FIRST_CAPACITY)
        return 0

    def clear(self) -> None:
        self.count = 0
        self.bucket_count = FIRST_CAPACITY
        self._fill_buckets()

    def keep(self) -> int:
        """Returns the draft's number."""
        label = self.count
        self.is_extended[label] = False
        self._file(label)
        self.count += 1
        if self.count + 2 > self.bucket_count:
            if self.bucket_count == self.capacity:
                self._grow()
            self.bucket_count *= 2
            self._fill_buckets()
        return label

    def reserve_memory(self, size: int) -> int:
        """Make room for that many entries in the draft's memory."""
        while self.first_memory[self.count] + size > self.memory_capacity:
            self.memory = doubled_ints(self.memory)
            self.memory_capacity *= 2
        return 0

    def is_beaten(self, label: int, outlook: Outlook) -> bool:
        """Whether a rival does as well wherever this label could beat the incumbent.

        A label that is kept gives way only to one that was extended, so no two drop each other.
        """
        rival = self.newest[self._bucket(label)]
        while rival >= 0:
            if (
                self.leader[rival] == self.leader[label]
                and self.trailer[rival] == self.trailer[label]
                and (label == self.count or self.is_extended[rival])
                and outlook.gains_nothing(
                    self.leader_weight[label] - self.leader_weight[rival],
                    self.trailer_weight[label] - self.trailer_weight[rival],
                    self.shared[label] - self.shared[rival],
                )
                and self._remember_alike(label, rival)
            ):
                return True
            rival = self.earlier[rival]
        return False

    def _remember_alike(self, label: int, rival: int) -> bool:
        first = self.first_memory[label]
        rivals_first = self.first_memory[rival]
        size = self.first_memory[label + 1] - first
        if size != self.first_memory[rival + 1] - rivals_first:
            return False
        for place in range(size):
            if self.memory[first + place] != self.memory[rivals_first + place]:
                return False
        return True

    def _bucket(self, label: int) -> int:
        mask = self.bucket_count - 1
        code = self.leader[label]
        code = (code * 40503 + self.trailer[label]) & mask
        for entry in range(self.first_memory[label], self.first_memory[label + 1]):
            code = (code * 40503 + self.memory[entry]) & mask
        return code

    def _file(self, label: int) -> None:
        bucket = self._bucket(label)
        self.earlier[label] = self.newest[bucket]
        self.newest[bucket] = label

    def _fill_buckets(self) -> None:
        for bucket in range(self.bucket_count):
            self.newest[bucket] = -1
        for label in range(self.count):
            self._file(label)

    def _grow(self) -> int:
        self.leader = doubled_ints(self.leader)
        self.trailer = doubled_ints(self.trailer)
        self.parent = doubled_ints(self.parent)
        self.first_memory = doubled_ints(self.first_memory)
        self.is_extended = doubled_ints(self.is_extended)
        self.newest = doubled_ints(self.newest)
        self.earlier = doubled_ints(self.earlier)
        self.leader_weight = doubled_floats(self.leader_weight)
        self.trailer_weight = doubled_floats(self.trailer_weight)
        self.shared = doubled_floats(self.shared)
        self.capacity *= 2
        return 0
