"""The one table reader: CSV, TSV, xlsx, xls and ods, for any kind of table.

    DEMANDS = TableKind("demand", [SOURCE, TARGET, Column("bandwidth", cells.number)], "orders")
    table = Book(Source("orders.xlsx"), TableOptions()).table(DEMANDS)
    for row in table:
        try:
            fields = row.fields()      # the filled cells, parsed, by key
        except InputError as error:    # names file, sheet, row and column; later rows still read
            ...
    table.warnings, table.assumptions  # complete once the rows have been read
    table.deferred                     # likewise: the faults in columns that not every call needs

A table can be iterated again, and delimited text is streamed in constant memory. `SOURCE` and
`TARGET`, with their usual headers, are in `columns`; the parsers and units are in `cells`.
"""

import re
from collections.abc import Collection, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from ninepath.errors import InputError, listing, suggest
from ninepath.formats.files import limits
from ninepath.formats.files.source import Source
from ninepath.formats.sheets import cells
from ninepath.formats.sheets.delimited import Sheet, text_sheets
from ninepath.formats.tables.header_rows import with_lower_row
from ninepath.formats.tables.headers import Column, Matcher, essential, folded, spellings
from ninepath.formats.tables.rows import Header, Table

_OTHER_TABLES = "links, spans, fibres, fibers, nodes, risks, demands, orders, circuits, services"


class TableKind(NamedTuple):
    noun: str
    """What a row is: "link"."""
    columns: Sequence[Column]
    titles: str = ""
    """What else its sheet may be called, beside the noun and its plural, separated by commas."""
    sheet_option: str = ""
    """The option that picks its sheet."""

    def is_title(self, title: str) -> bool:
        name = re.sub("s?(list|table|data)?$", "", folded(title), count=1)
        return name in (
            known.removesuffix("s") for known in spellings(f"{self.noun},{self.titles}")
        )

    def ends_title(self, title: str) -> bool:
        """As "Customer orders" does."""
        return any(map(self.is_title, title.split()[-1:]))


class TableOptions(NamedTuple):
    columns: Mapping[str, str] = {}
    """The header to read for a key, in each table that has it. An empty one leaves the key out."""
    sheet: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    """The decimal mark, "." or ",", for numbers such as 1,234."""
    mapped_elsewhere: Collection[str] = ()
    """The keys of `columns` that another file has used, so that this one need not."""


class Book:
    """A workbook's sheets, or delimited text as a book of one sheet."""

    def __init__(self, source: Source, options: TableOptions) -> None:
        if options.decimal not in (None, ".", ","):
            raise InputError(f"decimal: {options.decimal!r:.80} is neither '.' nor ','.")
        self.source = source
        self.options = options
        if source.is_workbook:
            from ninepath.formats.sheets.workbooks import workbook_sheets

            self.sheets = workbook_sheets(source)
        else:
            self.sheets = text_sheets(source)

    def table(self, kind: TableKind) -> Table:
        return self.table_at(self.choose(kind), kind)

    def table_at(self, header: Header, kind: TableKind) -> Table:
        table = Table(header, Matcher(kind.columns, self.options.columns), self.options.decimal)
        table.warnings[:0] = self.source.warnings
        return table

    def choose(self, kind: TableKind, title: str | None = None) -> Header:
        """By the title asked for, else by a title that names the kind, else by the headers."""
        sheets = self.sheets
        if self.source.is_workbook and title is not None:
            sheets = [self._titled(title)]
        named = [sheet for sheet in sheets if kind.is_title(sheet.title)]
        # The links have a source and a target too, but are never anything else.
        unnamed = [s for s in sheets if title is not None or folded(s.title) != "links"]
        found = self.headers(named, kind) or self.headers(unnamed, kind)
        if not found:
            raise self._no_header(named or unnamed, kind)
        if not self.source.is_workbook:
            return max(found, key=lambda header: (len(header.matches), len(header.cells)))
        found = [header for header in found if not header.sheet.is_hidden] or found
        others = TableKind("", (), _OTHER_TABLES)
        found = [header for header in found if not others.is_title(header.sheet.title)] or found
        found = [
            h
            for h in found
            if not others.ends_title(h.sheet.title) or kind.ends_title(h.sheet.title)
        ] or found
        if len(found) > 1:
            option = kind.sheet_option and f", or pick one with {kind.sheet_option} (sheet=)"
            raise InputError(
                f"{self.source.name}: the sheets {listing(repr(h.sheet.title) for h in found)} "
                f"each look like a table of {kind.noun}s. Call one of them "
                f"'{kind.noun.capitalize()}s'{option}."
            )
        return found[0]

    def headers(self, sheets: Sequence[Sheet], kind: TableKind) -> list[Header]:
        """The header of each of these sheets that has the kind's required columns."""
        matcher = Matcher(kind.columns, self.options.columns)
        required = {column.key for column in kind.columns if column.required}
        found = (self._best_row(sheet, matcher, required) for sheet in sheets)
        return [header for header in found if header and required <= header.keys]

    def _best_row(self, sheet: Sheet, matcher: Matcher, required: set[str]) -> Header | None:
        """The first row with every required header, or else the row that comes nearest."""
        rows: list[Header] = []
        try:
            remaining = sheet.rows()
            for number, row in islice(remaining, limits.MOST_TITLE_ROWS + 1):
                header = Header(sheet, number, row, matcher.matches(row))
                if header.is_data(required):
                    header = header._replace(matches=[])
                rows.append(header)
                # A lone "Risks" may be a title, with the true header further down.
                if required <= header.keys and len(essential(header.matches)) > 1:
                    below, lower = next(remaining, (0, ()))
                    both = with_lower_row(matcher, row, lower)
                    return Header(sheet, below, both, matcher.matches(both)) if both else header
        except InputError:
            # Split at the wrong separator, sound text can look broken.
            if not sheet.separator or len(self.sheets) == 1:
                raise
        return max(rows, key=lambda header: header.likeness(required), default=None)

    def _titled(self, title: str) -> Sheet:
        titles = [sheet.title for sheet in self.sheets]
        for spelt in (str, folded):
            for sheet in self.sheets:
                if spelt(sheet.title) == spelt(str(title)):
                    return sheet
        hint = suggest(str(title), titles) or f" It has {listing(map(repr, titles), 10)}."
        raise InputError(f"{self.source.name}: no sheet is called {title!r:.80}.{hint}")

    def _no_header(self, sheets: Sequence[Sheet], kind: TableKind) -> InputError:
        matcher = Matcher(kind.columns, self.options.columns)
        required = [column.key for column in kind.columns if column.required]
        rows = [row for sheet in sheets if (row := self._best_row(sheet, matcher, set(required)))]
        if not rows:
            return InputError(f"{self.source.name}: there is no table of {kind.noun}s in it.")
        best = max(rows, key=lambda header: header.likeness(set(required)))
        missing = [key for key in required if key not in best.keys]
        seen = (f"{cells.text(cell)!r:.40}" for cell in best.cells if cell != "")
        return InputError(
            f"{best.place}: a table of {kind.noun}s needs a header for "
            f"{listing(map(repr, missing))}, and this row has {listing(seen, 8)}. Add or rename "
            f"the headers, or map them with --column {missing[0]}=HEADER (columns=)."
        )
