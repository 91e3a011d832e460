"""The rows under a header, parsed cell by cell. `tables` finds the header."""

import re
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property, partial
from typing import NamedTuple

from ninepath.errors import InputError, counted
from ninepath.formats.sheets import cells, money
from ninepath.formats.sheets.delimited import Sheet
from ninepath.formats.tables import rate_units
from ninepath.formats.tables.deferred import Deferred
from ninepath.formats.tables.headers import Match, Matcher, essential, readings_assumed, with_units
from ninepath.network.fields import as_list

_NUMERIC = (
    cells.number,
    cells.amount,
    cells.coordinate,
    cells.availability,
    cells.availabilities,
    cells.unavailability,
)
_OF_ANY_SIZE = (cells.number, cells.amount, money.amount)
_NO_NUMBER = {"-", "–", "—", "n/a", "na", "null", "none"}
_NOTE = re.compile(r"#|//|(?:grand |sub)?(?:totals?|sum|average)\b", re.IGNORECASE)
# A year may head a column.
_FIGURE = re.compile(r"(?!(?:19|20)\d\d$)\d[\d.,]*\s?%?")
_MOST_EXAMPLES = 3


class Header(NamedTuple):
    sheet: Sheet
    number: int
    cells: Sequence[cells.Cell]
    matches: list[Match]

    @property
    def place(self) -> str:
        return f"{self.sheet.place}, row {self.number}"

    @property
    def keys(self) -> set[str]:
        return {match.column.key for match in self.matches}

    def is_data(self, required: set[str]) -> bool:
        """A row such as "Site 1, Site 2, 0.999" is a link, though its ends could be headers."""
        if not self.matches or self.keys - required or any(m.rank < 0 for m in self.matches):
            return False
        has_figure = any(_FIGURE.fullmatch(cells.text(cell)) for cell in self.cells)
        return has_figure or all(m.header.lower() in ("a", "b", "z") for m in self.matches)

    def likeness(self, required: set[str]) -> tuple[int, int, int]:
        filled = len(self.cells) - self.cells.count("")
        return len(required & self.keys), len(self.matches), filled


class Table:
    """Iterate over it for its Rows. `keys` are the fields that it has a column for."""

    def __init__(self, header: Header, matcher: Matcher, decimal: str | None) -> None:
        self.place = header.sheet.place
        self.header = header
        self._width = len(header.cells)
        self._above = header.number
        """The number of the last row that is no data."""
        number, first_row = next(self._body(), (0, ()))
        measured = with_units(header.matches, first_row)
        self._above = number if measured else header.number
        self.deferred = Deferred()
        self.matches = self.deferred.settled(measured or header.matches, header.place)
        self.keys = {match.column.key for match in self.matches}
        self.look_alikes = list(self._unused_columns(matcher))
        """The warnings on unused columns that may have been meant for a field."""
        self.warnings = list(self.look_alikes)
        self.assumptions = [text for m in self.matches for text in readings_assumed(m, "column")]
        self.rate_forms: set[rate_units.Form] = set()
        """How the capacities or bandwidths that were read so far are written."""
        self._decimal = decimal
        self._styles = {
            m.position: cells.Style(m.factor, m.column.units, partial(self._decimal_mark, m))
            for m in self.matches
        }
        self._by_key: dict[str, list[Match]] = {}
        for match in self.matches:
            self._by_key.setdefault(match.column.key, []).append(match)
        self._required = [match.position for match in self.matches if match.column.required]
        self._essential = [match.position for match in essential(self.matches)]
        first = min(self._essential, default=0)
        self._unnamed = [at for at, cell in enumerate(header.cells) if cell == "" and at > first]
        self._said: set[object] = set()

    def expect(self, key: str, names: Collection[str]) -> None:
        """Say which names a list column may hold, so that "Duct 7, north" is read as one."""
        for match in self._by_key.get(key, ()):
            self._styles[match.position] = self._styles[match.position]._replace(known=names)

    @property
    def unread(self) -> dict[int, str]:
        """The headers of the columns that are read as nothing, by position."""
        used = {match.position for match in self.matches}
        named = ((at, cell) for at, cell in enumerate(self.header.cells) if cell != "")
        return {at: cells.text(cell) for at, cell in named if at not in used}

    def __iter__(self) -> Iterator["Row"]:
        notes: list[str] = []
        skipped = 0
        for number, row in self._body():
            if self._is_note(number, row):
                skipped += 1
                first = next(cells.text(cell) for cell in row if cell != "")
                notes += [f"row {number} ({first!r:.40})"] if skipped <= _MOST_EXAMPLES else []
                continue
            if self._unnamed and any(row[position] != "" for position in self._unnamed):
                self._warn(
                    "unnamed",
                    f"{self.place}, row {number}: a value stands in a column with no header, "
                    "which is not read.",
                )
            if (
                str(row[0])[:1] == "#"
                and self.header.sheet.separator
                and str(row[0])[1:2].isalpha()
            ):
                self._warn(
                    "comment",
                    f"{self.place}, row {number}: {row[0]!r:.40} is read as data. To make the row "
                    "a comment, put a space after the #.",
                )
            yield Row(self, number, row)
        if skipped:
            self._warn(
                "notes",
                f"{self.place}: skipped {counted(skipped, 'row')} of notes or totals: "
                f"{', '.join(notes)}{' and more' if skipped > len(notes) else ''}.",
            )

    def _body(self) -> Iterator[tuple[int, Sequence[cells.Cell]]]:
        for number, row in self.header.sheet.rows():
            # Pasted exports repeat their header.
            if number > self._above and row != self.header.cells:
                missing = self._width - len(row)
                yield number, [*row, *[""] * missing] if missing > 0 else row

    def _is_note(self, number: int, row: Sequence[cells.Cell]) -> bool:
        if self.header.sheet.separator and str(row[0]).startswith("# "):
            return True
        if all(row[position] == "" for position in self._essential):
            return True
        if all(row[position] != "" for position in self._required):
            return False
        first, *others = (position for position, cell in enumerate(row) if cell != "")
        words = cells.text(row[first])
        if others:
            # An order of the customer "Total" that lacks one end is a bad row.
            return bool(_NOTE.match(words)) and set(others).isdisjoint(self._required)
        is_heading = (number, first) in self.header.sheet.widened
        return (
            is_heading or len(words.split()) > 3 or ": " in f"{words} " or bool(_NOTE.match(words))
        )

    def _warn(self, topic: object, message: str) -> None:
        if topic not in self._said:
            self._said.add(topic)
            self.warnings.append(message)

    def _unused_columns(self, matcher: Matcher) -> Iterator[str]:
        for header in self.unread.values():
            column = matcher.resembled(header)
            if column and not (column.parse is cells.name and column.key in self.keys):
                yield (
                    f"{self.place}: the column {header!r:.80} is not used, but looks like "
                    f"'{column.key}'. To use it, give --column '{column.key}={header:.80}'."
                )

    @cached_property
    def _marks(self) -> dict[int, set[str]]:
        """The decimal marks that each numeric column shows beyond doubt. It costs one more pass."""
        numeric = [
            match for match in self.matches if match.column.parse in (*_NUMERIC, money.amount)
        ]
        marks: dict[int, set[str]] = {match.position: set() for match in numeric}
        for _, row in self._body():
            for match in numeric:
                cell = row[match.position]
                # 99,999 is no puzzle as an availability, and so tells about the other columns.
                if match.column.parse not in _OF_ANY_SIZE and isinstance(cell, str):
                    cell = f"0{cell.lstrip('+-')}"
                if mark := (money if match.column.parse is money.amount else cells).evident_mark(
                    cell
                ):
                    marks[match.position].add(mark)
        return marks

    def _decimal_mark(self, match: Match, typed: str) -> str:
        """Whether 1,234 is a thousand or one: by its column, the table, and then the separator."""
        if self._decimal:
            return self._decimal
        separator, own = self.header.sheet.separator, "," if "," in typed else "."
        in_column = self._marks.get(match.position, set())
        if own == "," and not in_column and match.column.parse is money.amount and separator != ";":
            return "."
        marks = in_column or set().union(*(self._marks.get(at, ()) for at in self._essential))
        if own in marks and (len(marks) == 1 or own == "."):
            return own
        if not marks and own == "." and separator != ";":
            return own
        if len(marks) > 1 or (not marks and separator != ";"):
            raise InputError(
                f"{typed!r} may be {typed.replace(own, '')} or {typed.replace(own, '.')}. "
                "Name the decimal mark with --decimal . or --decimal , (decimal=)."
            )
        mark = next(iter(marks), own)
        taken = typed.replace(own, "." if mark == own else "")
        self._warn(
            ("mark", match.position),
            f"{self.place}: in the column {match.header!r}, {typed!r} is read as "
            f"{taken}. If that is wrong, name the decimal mark "
            "with --decimal (decimal=).",
        )
        return mark


class Row:
    """Nothing is parsed until it is asked for, so a caller can catch a bad row and go on."""

    __slots__ = ("_cells", "_table", "number")

    def __init__(self, table: Table, number: int, row: Sequence[cells.Cell]) -> None:
        self._table = table
        self._cells = row
        self.number = number

    @property
    def place(self) -> str:
        return f"{self._table.place}, row {self.number}"

    def text(self, key: str) -> str:
        """A cell as it was typed, or "". It never fails, and so can describe a bad row."""
        found = (self._cells[match.position] for match in self._table._by_key.get(key, ()))
        return "; ".join(cells.text(cell) for cell in found if cell != "")

    def cell(self, position: int) -> cells.Cell:
        return self._cells[position]

    def fields(self) -> dict[str, object]:
        """Every filled cell's value, by its column's key. Repeated columns give one list."""
        table = self._table
        if len(self._cells) > table._width and any(c != "" for c in self._cells[table._width :]):
            raise InputError(
                f"{self.place}: the row has {len(self._cells)} cells, and the header "
                f"{table._width}. Put quotes round a value that holds "
                f"{table.header.sheet.separator!r}, such as a list or a decimal comma."
            )
        found: dict[str, object] = {}
        for match in table.matches:
            key, value = match.column.key, self.value(match)
            if value is not None and key in found:
                found[key] = as_list(found[key]) + as_list(value)
            elif value is not None:
                found[key] = value
        for match in table.matches:
            if match.column.required and match.column.key not in found:
                raise InputError(f"{self.place}: {match.header!r} is empty. Fill it in.")
        return found

    def value(self, match: Match) -> object:
        """None for an empty cell, and for a faulty one in a deferred column."""
        cell = self._cells[match.position]
        if cell == "":
            return None
        if match.column.deferred:
            parse = partial(self._parsed, match, cell)
            return self._table.deferred.value(match, cell, self._place_of(match), parse)
        try:
            return self._parsed(match, cell)
        except InputError as error:
            raise InputError(f"{self._place_of(match)}: {error}") from None

    def _place_of(self, match: Match) -> str:
        return f"{self.place}, column {match.header!r}"

    def _parsed(self, match: Match, cell: cells.Cell) -> object:
        table = self._table
        try:
            value = match.column.parse(cell, table._styles[match.position])
        except InputError:
            if match.column.parse in _NUMERIC and str(cell).lower() in _NO_NUMBER:
                table._warn(
                    ("blank", match.position),
                    f"{table.place}: {cell!r} in the column {match.header!r} is read as an empty "
                    "cell, here and below.",
                )
                return None
            raise
        if match.column.units is cells.GIGABITS:
            table.rate_forms.add(rate_units.form(cell, match.factor))
        return value
