"""The rows under a header, parsed cell by cell. `tables` finds the header."""

import re
from collections.abc import Collection, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple

from ninepath.errors import InputError, counted
from ninepath.formats.sheets import cells, gaps, money
from ninepath.formats.sheets.delimited import Sheet
from ninepath.formats.tables import amounts, rate_units, unit_columns
from ninepath.formats.tables.decimal_marks import NUMERIC, DecimalMarks, readings
from ninepath.formats.tables.deferred import Deferred
from ninepath.formats.tables.headers import Match, Matcher, essential, readings_assumed, with_units
from ninepath.network.fields import as_list

_NO_NUMBER = {"-", "–", "—", "n/a", "na", "null", "none"}
_NOTE = re.compile(r"#|//|(?:grand |sub)?(?:totals?|sum|average)\b", re.IGNORECASE)
# A year may head a column.
_FIGURE = re.compile(r"(?!(?:19|20)\d\d$)\d[\d.,]*\s?%?")
_MOST_EXAMPLES = 3
_ROWS_SAMPLED = 200


class Header(NamedTuple):
    sheet: Sheet
    number: int
    cells: Sequence[cells.Cell]
    matches: list[Match]
    above: Sequence[tuple[int, Sequence[cells.Cell]]] = ()
    """The filled rows that were passed over on the way to it."""
    is_implied: bool = False
    """The table has none, and is a bare list of pairs."""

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
        has_figure = any(map(is_figure, self.cells))
        return has_figure or all(m.header.lower() in ("a", "b", "z") for m in self.matches)

    def likeness(self, required: set[str]) -> tuple[int, int, int]:
        filled = len(self.cells) - self.cells.count("")
        return len(required & self.keys), len(self.matches), filled


class Table:
    """Iterate over it for its Rows. `keys` are the fields that it has a column for."""

    def __init__(self, header: Header, matcher: Matcher, decimal: str | None, noun: str) -> None:
        self.noun = noun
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
        try:
            unit_columns.check_direction(self.matches, header.cells, self._column, header.place)
        except InputError as error:
            self.deferred.errors["latency_ms"] = str(error)
            self.matches = [match for match in self.matches if match.column.key != "latency_ms"]
        self.keys = {match.column.key for match in self.matches}
        self._unit_at = unit_columns.paired(self.matches, header.cells, matcher, self._column)
        self._qualifiers = amounts.qualifiers(self.matches, header.cells, self._column)
        self.look_alikes = list(self._unused_columns(matcher))
        """The warnings on unused columns that may have been meant for a field."""
        self.warnings = list(self.look_alikes)
        self.assumptions = [
            text
            for match in self.matches
            for text in readings_assumed(
                match,
                "column",
                self._column(match.position),
                has_unit=match.position in self._unit_at,
            )
        ]
        if header.is_implied:
            self.assumptions.append(f"With no header, each row is read as a {noun}'s two ends.")
        self.rate_forms: set[rate_units.Form] = set()
        """How the capacities or bandwidths that were read so far are written."""
        self._decimal = decimal
        self._marks = DecimalMarks(
            self.matches, lambda: (row for _, row in self._body()), header.sheet.separator
        )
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
        self.titles = ""
        """A sentence on the rows above the header, if there are any and they look like no data."""
        self._note_rows_above()

    def expect(self, key: str, names: Collection[str]) -> None:
        """Say which names a list column may hold, so that "Duct 7, north" is read as one."""
        for match in self._by_key.get(key, ()):
            self._styles[match.position] = self._styles[match.position]._replace(known=names)

    def take_literally(self, lenient: cells.Parser, strict: cells.Parser) -> None:
        """For a table that ninepath wrote, in which nothing needs to be guessed."""
        self.matches = [
            m._replace(column=m.column._replace(parse=strict)) if m.column.parse is lenient else m
            for m in self.matches
        ]

    @property
    def unread(self) -> dict[int, str]:
        """The headers of the columns that are read as nothing, by position."""
        used = {match.position for match in self.matches}.union(self._unit_at.values())
        named = ((at, cell) for at, cell in enumerate(self.header.cells) if cell != "")
        return {at: cells.text(cell) for at, cell in named if at not in used}

    def __iter__(self) -> Iterator["Row"]:
        notes: list[tuple[int, Sequence[cells.Cell]]] = []
        skipped = 0
        for number, row in self._body():
            if self._is_note(number, row):
                skipped += 1
                notes += [(number, row)] if skipped <= _MOST_EXAMPLES else []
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
                f"{_examples(notes, skipped)}.",
            )

    def _body(self) -> Iterator[tuple[int, Sequence[cells.Cell]]]:
        for number, row in self.header.sheet.rows():
            # Pasted exports repeat their header.
            if number > self._above and row != self.header.cells:
                missing = self._width - len(row)
                yield number, [*row, *[""] * missing] if missing > 0 else row

    def _column(self, position: int) -> Iterator[cells.Cell]:
        return (row[position] for _, row in self._body())

    def _is_note(self, number: int, row: Sequence[cells.Cell]) -> bool:
        if self.header.sheet.separator and str(row[0]).startswith("# "):
            return True
        if all(row[position] == "" for position in self._essential):
            return True
        if all(row[position] != "" for position in self._required):
            return False
        if all(row[position] in ("", *cells.DASHES) for position in self._essential):
            return True
        first, *others = (position for position, cell in enumerate(row) if cell != "")
        words = cells.text(row[first])
        if others:
            # An order of the customer "Total" that lacks one end is a bad row.
            return bool(_NOTE.match(words)) and set(others).isdisjoint(self._required)
        is_heading = (number, first) in self.header.sheet.widened
        return is_heading or is_remark(words)

    def _warn(self, topic: object, message: str) -> None:
        if topic not in self._said:
            self._said.add(topic)
            self.warnings.append(message)

    def _unused_columns(self, matcher: Matcher) -> Iterator[str]:
        heeded = {at for positions in self._qualifiers.values() for at in positions}
        for at, header in self.unread.items():
            column = None if at in heeded else matcher.resembled(header)
            if column is None or column.key in self.deferred.errors:
                continue
            if not (column.parse is cells.name and column.key in self.keys):
                yield (
                    f"{self.place}: the column {header!r:.80} is not used, but looks like "
                    f"'{column.key}'. To use it, give --column '{column.key}={header:.80}'."
                )

    def _decimal_mark(self, match: Match, typed: str) -> str:
        is_money = match.column.parse is money.amount
        if self._decimal:
            # The option may have been given for the lengths, with no thought of "$1,200".
            mark = self._decimal
            is_sure = not is_money or money.evident_mark(typed) in (None, mark)
        else:
            currency = self.deferred.amounts[match.column.key].currency if is_money else ""
            mark, is_sure = self._marks.of(match, typed, currency)
        if not is_sure:
            taken, other = readings(typed, mark)
            remedy = "name the decimal mark with --decimal (decimal=)"
            self._warn(
                ("mark", match.position),
                f"{self.place}: in the column {match.header!r}, {typed!r} is read as {taken}, not "
                f"{other}. If that is wrong, {f'write {other}' if self._decimal else remedy}.",
            )
        return mark

    def _note_rows_above(self) -> None:
        """A sort can move rows of data above the header, where titles are expected."""
        title = self.header.sheet.title
        above = [pair for pair in self.header.above if not title or {*pair[1]} - {"", title}]
        if not above:
            return
        ends = {row[at] for _, row in islice(self._body(), _ROWS_SAMPLED) for at in self._required}
        data = [(number, row) for number, row in above if self._is_like_data(row, ends)]
        what = f"{counted(len(data or above), 'row')} above the header"
        if data:
            self.warnings.append(
                f"{self.place}: skipped {what}, though like those below it: {_examples(data)}. "
                "Move the header to the top."
            )
        else:
            self.titles = f"Skipped {what} of the {self.noun}s: {_examples(above)}."

    def _is_like_data(self, row: Sequence[cells.Cell], ends: Collection[cells.Cell]) -> bool:
        filled = {at: cell for at, cell in enumerate(row) if cell != ""}
        if len(filled) < 2 or not filled.keys() >= set(self._required):
            return False
        figures = (filled.get(m.position) for m in self.matches if m.column.parse in NUMERIC)
        return any(filled[at] in ends for at in self._required) or any(map(is_figure, figures))


def is_figure(cell: cells.Cell) -> bool:
    return bool(_FIGURE.fullmatch(cells.text(cell)))


def is_remark(words: str) -> bool:
    """Of a row's only cell, which may otherwise be a row that was left unfinished."""
    return len(words.split()) > 3 or ": " in f"{words} " or bool(_NOTE.match(words))


def _examples(rows: Sequence[tuple[int, Sequence[cells.Cell]]], total: int = 0) -> str:
    shown = [
        f"row {number} ({next(cells.text(cell) for cell in row if cell != '')[:40]!r})"
        for number, row in rows[:_MOST_EXAMPLES]
    ]
    return ", ".join(shown) + " and more" * (max(total, len(rows)) > len(shown))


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

    @property
    def filled(self) -> int:
        return len(self._cells) - self._cells.count("")

    def check_width(self) -> None:
        table = self._table
        if table.header.sheet.separator == " " and self._cells[-1] == "" and self.filled > 1:
            raise InputError(
                f"{self.place}: the row has {self.filled} cells, and the header {table._width}. "
                "Between spaces an empty cell cannot be seen, so write - for it."
            )
        if len(self._cells) > table._width and any(c != "" for c in self._cells[table._width :]):
            raise InputError(
                f"{self.place}: the row has {len(self._cells)} cells, and the header "
                f"{table._width}. Put quotes round a value that holds "
                f"{table.header.sheet.separator!r}, such as a list or a decimal comma."
            )

    def fields(self) -> dict[str, object]:
        """Every filled cell's value, by its column's key. Repeated columns give one list."""
        table = self._table
        self.check_width()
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
        deferred = self._table.deferred
        beside = self._beside(match) if match.column.parse is money.amount else None
        if match.column.deferred:
            parse = partial(self._parsed, match, cell)
            return deferred.value(match, cell, self._place_of(match), parse, beside)
        try:
            if beside:
                deferred.amounts[match.column.key].check(match, cell, self._place_of(match), beside)
            return self._parsed(match, cell)
        except InputError as error:
            raise InputError(f"{self._place_of(match)}: {error}") from None

    def peek(self, match: Match) -> object:
        """As `value`, for a row that will not be used: the table takes no note of it."""
        cell, style = self._cells[match.position], self._table._styles[match.position]
        return None if cell == "" else match.column.parse(cell, style)

    def _beside(self, match: Match) -> amounts.Beside:
        header, positions = self._table.header, self._table._qualifiers.get(match.position, ())
        # A row of totals need not repeat the currency.
        if positions and _NOTE.fullmatch(self.text("id")):
            positions = [at for at in positions if self._cells[at] != ""]
        return amounts.Beside(
            header.sheet.labels.get((self.number, match.position), ""),
            [(cells.text(header.cells[at]), self._cells[at]) for at in positions],
        )

    def _place_of(self, match: Match) -> str:
        return f"{self.place}, column {match.header!r}"

    def _parsed(self, match: Match, cell: cells.Cell) -> object:
        table = self._table
        style, parse = table._styles[match.position], match.column.parse
        try:
            if match.position in table._unit_at and not _is_blank(cell, parse):
                match = self._with_unit(match)
                style = style._replace(unit=match.factor)
            value = parse(cell, style)
        except InputError:
            if not _is_blank(cell, parse):
                raise
            table._warn(
                ("blank", match.position),
                f"{table.place}: {cell!r} in the column {match.header!r} is read as an empty "
                "cell, here and below.",
            )
            return None
        if match.column.units is cells.GIGABITS and value is not None:
            table.rate_forms.add(rate_units.form(cell, match.factor))
        return value

    def _with_unit(self, match: Match) -> Match:
        table, cell = self._table, cells.text(self._cells[match.position])
        found = unit_columns.with_unit(match, self._cells[table._unit_at[match.position]])
        if found is match and not cell[-1].isalpha():
            table._warn(
                ("unit", match.position),
                f"{self.place}: no unit stands beside {match.header!r}, so it is read in "
                f"{match.assumed_unit or 'the usual unit'}, here and below.",
            )
        return found


def _is_blank(cell: cells.Cell, parse: cells.Parser) -> bool:
    """An amount of money that is "n/a" is unknown, which is not the same as none given."""
    is_number = parse in NUMERIC and parse is not money.amount
    return gaps.is_missing(cell) or (is_number and str(cell).lower() in _NO_NUMBER)
