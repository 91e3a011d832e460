"""A priority queue of small integers."""

from ninepath.kernels.base.buffers import doubled_floats, doubled_ints, floats, ints


class Heap:
    """A binary min-heap. An item may be pushed again; callers skip the stale entries."""

    def __init__(self, capacity: int) -> None:
        self.size = 0
        self.capacity = capacity
        self.keys = floats(capacity + 1)
        self.items = ints(capacity + 1)

    def reserve(self, more: int) -> int:
        """Grow, if need be, to take that many more entries."""
        while self.size + more > self.capacity:
            self.keys = doubled_floats(self.keys)
            self.items = doubled_ints(self.items)
            self.capacity = 2 * self.capacity + 1
        return 0

    def push(self, key: float, item: int) -> None:
        """The caller keeps the size within the capacity."""
        hole = self.size
        self.size += 1
        while hole > 0:
            parent = (hole - 1) >> 1
            if self.keys[parent] <= key:
                break
            self.keys[hole] = self.keys[parent]
            self.items[hole] = self.items[parent]
            hole = parent
        self.keys[hole] = key
        self.items[hole] = item

    def pop(self) -> int:
        """Remove and return the item with the least key, which is `keys[0]`."""
        top = self.items[0]
        self.size -= 1
        size = self.size
        key = self.keys[size]
        hole = 0
        child = 1
        while child < size:
            child += 1 if self.keys[child + 1] < self.keys[child] else 0
            if key <= self.keys[child]:
                break
            self.keys[hole] = self.keys[child]
            self.items[hole] = self.items[child]
            hole = child
            child = 2 * hole + 1
        self.keys[hole] = key
        self.items[hole] = self.items[size]
        return top
