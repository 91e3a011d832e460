"""Arrays that can be put back as they were at a shallower depth of a search."""

from ninepath.kernels.base.buffers import doubled_floats, doubled_ints, floats, ints

FIRST_CAPACITY = 64


class UndoInts:
    """`set` is logged. Writing to `at` is not, and is for setting up."""

    def __init__(self, size: int) -> None:
        self.at = ints(size)
        self.logged = 0
        self.capacity = FIRST_CAPACITY
        self.depths = ints(FIRST_CAPACITY)
        self.cells = ints(FIRST_CAPACITY)
        self.old = ints(FIRST_CAPACITY)

    def set(self, cell: int, value: int, depth: int) -> int:
        if depth > 0 and self.at[cell] != value:
            if self.logged == self.capacity:
                self._grow()
            self.depths[self.logged] = depth
            self.cells[self.logged] = cell
            self.old[self.logged] = self.at[cell]
            self.logged += 1
        self.at[cell] = value
        return 0

    def undo(self, depth: int) -> None:
        """Take back what was set at `depth` or deeper."""
        entry = self.logged
        while entry > 0 and self.depths[entry - 1] >= depth:
            entry -= 1
            self.at[self.cells[entry]] = self.old[entry]
        self.logged = entry

    def _grow(self) -> int:
        self.depths = doubled_ints(self.depths)
        self.cells = doubled_ints(self.cells)
        self.old = doubled_ints(self.old)
        self.capacity *= 2
        return 0


class UndoFloats:
    """The same for floats: a .pxd cannot declare one class for both."""

    def __init__(self, size: int) -> None:
        self.at = floats(size)
        self.logged = 0
        self.capacity = FIRST_CAPACITY
        self.depths = ints(FIRST_CAPACITY)
        self.cells = ints(FIRST_CAPACITY)
        self.old = floats(FIRST_CAPACITY)

    def set(self, cell: int, value: float, depth: int) -> int:
        if depth > 0 and self.at[cell] != value:
            if self.logged == self.capacity:
                self._grow()
            self.depths[self.logged] = depth
            self.cells[self.logged] = cell
            self.old[self.logged] = self.at[cell]
            self.logged += 1
        self.at[cell] = value
        return 0

    def undo(self, depth: int) -> None:
        entry = self.logged
        while entry > 0 and self.depths[entry - 1] >= depth:
            entry -= 1
            self.at[self.cells[entry]] = self.old[entry]
        self.logged = entry

    def _grow(self) -> int:
        self.depths = doubled_ints(self.depths)
        self.cells = doubled_ints(self.cells)
        self.old = doubled_floats(self.old)
        self.capacity *= 2
        return 0
