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
from ninepath.formats.sheets.delimited import Sheet, spaced_sheets, text_sheets
from ninepath.formats.sheets.frames import FrameSource
from ninepath.formats.tables import no_header, stacked
from ninepath.formats.tables.header_rows import with_lower_row
from ninepath.formats.tables.headers import Column, Matcher, essential, folded, spellings
from ninepath.formats.tables.rows import Header, Table


class TableKind(NamedTuple):
    noun: str
    """What a row is: "link"."""
    columns: Sequence[Column]
    titles: str = ""
    """What else its sheet may be called, beside the noun and its plural, separated by commas."""
    sheet_option: str = ""
    """The option that picks its sheet."""
    vague_titles: str = ""
    """Those that count only if no sheet has one of the others."""
    never_titles: str = ""
    """Those of tables that have the same headers, but are something else."""

    def is_title(self, title: str) -> bool:
        name = re.sub("s?(list|table|data)?$", "", folded(title), count=1)
        return name in (
            known.removesuffix("s") for known in spellings(f"{self.noun},{self.titles}")
        )

    def ends_title(self, title: str) -> bool:
        """As "Customer orders" does."""
        return any(map(self.is_title, title.split()[-1:]))


def titled(titles: str) -> TableKind:
    return TableKind("", (), titles)


_ANY_KIND = titled(
    "links, spans, fibres, fibers, nodes, sites, risks, ducts, srlgs, demands, orders, circuits, "
    "services, projects"
)


def _names_a_kind(title: str) -> bool:
    return _ANY_KIND.is_title(title) or _ANY_KIND.ends_title(title)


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
    """A workbook's sheets, or delimited text. Tables one under the other are a sheet each."""

    def __init__(self, source: Source, options: TableOptions) -> None:
        if options.decimal not in (None, ".", ","):
            raise InputError(f"decimal: {options.decimal!r:.80} is neither '.' nor ','.")
        self.source = source
        self.options = options
        if isinstance(source, FrameSource):
            self.sheets = [source.sheet]
        elif source.is_workbook:
            from ninepath.formats.sheets.workbooks import workbook_sheets

            sheets = workbook_sheets(source)
            self.sheets = [part for s in sheets for part in stacked.tables_of(s, _names_a_kind)]
        else:
            splits = text_sheets(source)
            self.sheets = _parted(splits) if stacked.may_hold_several(source) else splits

    @property
    def has_titles(self) -> bool:
        """If not, its sheets are one text as split by each likely separator."""
        return self.source.is_workbook or bool(self.sheets[0].first_row)

    def table(self, kind: TableKind) -> Table:
        return self.table_at(self.choose(kind), kind)

    def table_at(self, header: Header, kind: TableKind) -> Table:
        matcher = Matcher(kind.columns, self.options.columns)
        table = Table(header, matcher, self.options.decimal, kind.noun)
        table.warnings[:0] = self.source.warnings
        return table

    def choose(self, kind: TableKind, title: str | None = None) -> Header:
        """By the title asked for, else by a title that names the kind, else by the headers."""
        self._try_spaces(kind)
        sheets = self.candidates(kind, title)
        found = self.headers(sheets, kind)
        if not found:
            return self._implied(sheets, kind)
        if not self.has_titles:
            return max(found, key=lambda header: (len(header.matches), len(header.cells)))
        found = [header for header in found if not header.sheet.is_hidden] or found
        for is_unlikely in (_ANY_KIND.is_title, _ANY_KIND.ends_title):
            found = [
                header
                for header in found
                if not is_unlikely(name := header.sheet.title)
                or kind.is_title(name)
                or kind.ends_title(name)
            ] or found
        if len(found) > 1:
            raise self._several([header.sheet for header in found], kind)
        return found[0]

    def candidates(self, kind: TableKind, title: str | None = None) -> list[Sheet]:
        """A table that has the kind's title is never passed over for want of the right headers."""
        if not self.has_titles:
            return self.sheets
        if title is not None:
            return self._titled(title)
        named = [sheet for sheet in self.sheets if kind.is_title(sheet.title)]
        if self.headers(named, kind):
            return named
        if tables := [s for s in named if not s.is_hidden and len(no_header.sample(s)) > 1]:
            return tables
        never, vague = titled(f"links, {kind.never_titles}"), titled(kind.vague_titles)
        filled = [sheet for sheet in self.sheets if any(sheet.rows())]
        allowed = [
            sheet
            for sheet in filled
            if kind.ends_title(sheet.title)
            or not (never.is_title(sheet.title) or never.ends_title(sheet.title))
        ]
        if len(filled) == 1 and folded(filled[0].title) != "links":
            return filled
        for fits in (kind.ends_title, vague.is_title):
            fitting = [sheet for sheet in allowed if fits(sheet.title)]
            if kind.vague_titles and self.headers(fitting, kind):
                return fitting
        return allowed if self.headers(allowed, kind) else named or allowed

    def _try_spaces(self, kind: TableKind) -> None:
        """Split at spaces, any sentence may seem a header, so the rows must be as wide as it is."""
        if self.has_titles or self.headers(self.sheets, kind):
            return
        for sheet in spaced_sheets(self.source):
            for header in self.headers([sheet], kind):
                widths = [len(row) for n, row in no_header.sample(sheet) if n > header.number]
                if widths.count(len(header.cells)) * 3 >= len(widths) > 0:
                    self.sheets = _parted([sheet])
                    return

    def _several(self, sheets: Sequence[Sheet], kind: TableKind) -> InputError:
        option = kind.sheet_option and f", or pick one with {kind.sheet_option} (sheet=)"
        name = f"{kind.noun.capitalize()}s"
        if len({sheet.place for sheet in sheets}) == 1:
            rows = listing(str(sheet.first_row) for sheet in sheets)
            return InputError(
                f"{sheets[0].place}: the tables at rows {rows} "
                f"each look like {kind.noun}s. If they are one, remove the titles and headers "
                f"between them; if not, put the title '{name}' above the right one only."
            )
        return InputError(
            f"{self.source.name}: the sheets {listing(sheet.label for sheet in sheets)} each look "
            f"like a table of {kind.noun}s. Call only one of them '{name}' or the like{option}."
        )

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
                above = [(earlier.number, earlier.cells) for earlier in rows]
                header = Header(sheet, number, row, matcher.matches(row), above)
                if header.is_data(required):
                    header = header._replace(matches=[])
                rows.append(header)
                # A lone "Risks" may be a title, with the true header further down.
                if required <= header.keys and len(essential(header.matches)) > 1:
                    below, lower = next(remaining, (0, ()))
                    both = with_lower_row(matcher, row, lower)
                    return (
                        Header(sheet, below, both, matcher.matches(both), above) if both else header
                    )
        except InputError:
            # Split at the wrong separator, sound text can look broken.
            if not sheet.separator or len(self.sheets) == 1:
                raise
        return max(rows, key=lambda header: header.likeness(required), default=None)

    def _titled(self, title: str) -> list[Sheet]:
        titles = [sheet.title for sheet in self.sheets]
        for spelt in (str, folded):
            if found := [sheet for sheet in self.sheets if spelt(sheet.title) == spelt(str(title))]:
                return found
        hint = suggest(str(title), titles) or f" It has {listing(map(repr, titles), 10)}."
        raise InputError(f"{self.source.name}: no sheet is called {title!r:.80}.{hint}")

    def _implied(self, sheets: Sequence[Sheet], kind: TableKind) -> Header:
        """The header that a bare list of pairs lacks. Anything else is an error."""
        matcher = Matcher(kind.columns, self.options.columns)
        required = [column.key for column in kind.columns if column.required]
        splits = [] if self.has_titles else [*sheets, *spaced_sheets(self.source)]
        if required == ["source", "target"]:
            for sheet in splits or sheets[: len(sheets) == 1]:
                if header := no_header.implied(sheet, matcher):
                    return header
        rows = [row for sheet in sheets if (row := self._best_row(sheet, matcher, set(required)))]
        if not rows:
            raise InputError(f"{self.source.name}: there is no table of {kind.noun}s in it.")
        best = max(rows, key=lambda header: header.likeness(set(required)))
        missing = [key for key in required if key not in best.keys]
        error = no_header.error(
            best, kind.noun, missing, () if no_header.sample(best.sheet) else splits
        )
        others = [s for s in self.sheets if s not in sheets and self.headers([s], kind)]
        if others and kind.sheet_option and self.has_titles:
            error = InputError(
                f"{error} Or pick another table, such as {others[0].label}, with "
                f"{kind.sheet_option} (sheet=)."
            )
        raise error


def _parted(splits: list[Sheet]) -> list[Sheet]:
    tables = stacked.tables_of(stacked.likeliest(splits), _names_a_kind)
    return tables if len(tables) > 1 else splits
