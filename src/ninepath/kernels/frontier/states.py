"""States of one width, each with its probability."""

from ninepath.kernels.base.buffers import Ints, floats, ints, shorts

FIRST_CAPACITY = 128


def bytes_a_state(width: int) -> int:
    """Its cells, its chance, its hash and its share of the hash table."""
    return 2 * width + 8 + 4 + 8


class States:
    """A hash table that adds up the chances of equal states.

    State `n` is `cells[n * width : (n + 1) * width]`. The capacity is a power of two.
    """

    def __init__(self, width: int) -> None:
        self.width = width
        self.count = 0
        self.capacity = FIRST_CAPACITY
        self.cells = shorts(FIRST_CAPACITY * width)
        self.chances = floats(FIRST_CAPACITY)
        self.hashes = ints(FIRST_CAPACITY)
        self.buckets = ints(2 * FIRST_CAPACITY)  # a state's number + 1
        self.mask = 2 * FIRST_CAPACITY - 1
        self.factors = ints(width)
        self._draw_factors()

    def _draw_factors(self) -> None:
        factor = 1
        for cell in range(self.width):
            factor = factor * 950706376 % 2147483647
            self.factors[cell] = factor

    def clear(self, most: int) -> int:
        """Empty it, and make room for `most` states."""
        size = FIRST_CAPACITY
        while size < most:
            size *= 2
        if size > self.capacity:
            self.capacity = size
            self.cells = shorts(0)  # freed before the larger one is made
            self.cells = shorts(size * self.width)
            self.chances = floats(size)
            self.hashes = ints(size)
            self.buckets = ints(2 * size)
        self.count = 0
        self.mask = 2 * size - 1
        for bucket in range(2 * size):
            self.buckets[bucket] = 0
        return 0

    def load(self, state: int, row: Ints) -> None:
        first = state * self.width
        for cell in range(self.width):
            row[cell] = self.cells[first + cell]

    def add(self, row: Ints, chance: float) -> None:
        width = self.width
        total = 0
        for cell in range(width):
            factor = self.factors[cell]
            total += factor * row[cell]
        code = ((total ^ (total >> 23)) & 0x7FFFFFFF) * 1597334677 >> 24 & 0x7FFFFFFF
        bucket = code & self.mask
        while self.buckets[bucket]:
            state = self.buckets[bucket] - 1
            if self.hashes[state] == code and self._equals(state, row):
                self.chances[state] += chance
                return
            bucket = (bucket + 1) & self.mask
        state = self.count
        self.count += 1
        self.buckets[bucket] = self.count
        self.hashes[state] = code
        self.chances[state] = chance
        first = state * width
        for cell in range(width):
            self.cells[first + cell] = row[cell]

    def _equals(self, state: int, row: Ints) -> bool:
        first = state * self.width
        differences = 0
        for cell in range(self.width):
            differences |= self.cells[first + cell] ^ row[cell]
        return differences == 0
