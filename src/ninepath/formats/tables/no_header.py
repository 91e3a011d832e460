"""A sheet in which no header was found: a bare list of pairs, or an error that can help."""

from collections.abc import Sequence
from itertools import islice

from ninepath.errors import InputError, listing
from ninepath.formats.sheets import cells
from ninepath.formats.sheets.delimited import Sheet
from ninepath.formats.tables.headers import Matcher
from ninepath.formats.tables.rows import Header, is_figure

_ROWS_SAMPLED = 1000
_ENDS = ["source", "target"]


def sample(sheet: Sheet) -> list[tuple[int, list[str]]]:
    """The first rows that have several cells."""
    try:
        rows = [(n, list(map(cells.text, row))) for n, row in islice(sheet.rows(), _ROWS_SAMPLED)]
    except InputError:
        return []
    return [(n, row) for n, row in rows if len(row) - row.count("") > 1 and row[0][:1] != "#"]


def implied(sheet: Sheet, matcher: Matcher) -> Header | None:
    """For two columns of the same names, of which the first row is evidently one more pair."""
    rows = sample(sheet)
    if not rows or any(len(row) > len(_ENDS) and any(row[2:]) for _, row in rows):
        return None
    tails, heads = ({row[at] for _, row in rows} for at in (0, 1))
    is_numbered = all(name.isdecimal() for name in tails | heads)
    if not is_numbered and (tails.isdisjoint(heads) or not _starts_with_data(rows)):
        return None
    above = [pair for pair in islice(sheet.rows(), rows[0][0]) if pair[0] < rows[0][0]]
    matches = Matcher(matcher.columns, {}).matches(_ENDS)
    return Header(sheet, rows[0][0] - 1, _ENDS, matches, above, is_implied=True)


def _starts_with_data(rows: Sequence[tuple[int, list[str]]]) -> bool:
    first = rows[0][1]
    later = {cell for _, row in rows if row != first for cell in row[:3]}
    return any(map(is_figure, first)) or not later.isdisjoint(filter(None, first[:2]))


def _is_matrix(rows: Sequence[list[str]]) -> bool:
    if len(rows) < 3 or rows[0][0] in (row[0] for row in rows[1:]):
        return False
    across = set(rows[0][1:]) - {""}
    amounts = [cell for row in rows[1:] for cell in row[1:] if cell not in ("", *cells.DASHES)]
    is_square = sum(row[0] in across for row in rows[1:]) * 2 > max(len(across), 2)
    return is_square and not any(map(is_figure, across)) and all(map(is_figure, amounts))


def error(best: Header, noun: str, missing: Sequence[str], others: Sequence[Sheet]) -> InputError:
    """`best` is the row that comes nearest to a header; `others` are the other ways to split it."""
    for sheet in (best.sheet, *others) if len(best.matches) < 2 else ():
        rows = sample(sheet)
        if _is_matrix([row for _, row in rows]):
            return InputError(
                f"{sheet.place}: this is a matrix, which is read only as demands, with the names "
                f"of the network's nodes. Otherwise give a row for each {noun}, under a header."
            )
        if rows and _starts_with_data(rows):
            line = (sheet.separator or ", ").join([*missing, "..."])
            return InputError(
                f"{sheet.place}, row {rows[0][0]}: this row looks like a {noun}, and a table "
                f"needs a header. Put one above it that names each column, as in {line!r}."
            )
    seen = (f"{cells.text(cell)!r:.40}" for cell in best.cells if cell != "")
    several = f"of its several tables, {best.sheet.label} is taken for the {noun}s, but "
    return InputError(
        f"{best.place}: {several if best.sheet.first_row else ''}a table of {noun}s needs a header "
        f"for {listing(map(repr, missing))}, and this row has {listing(seen, 8)}. Add or rename "
        f"the headers, or map them with --column {missing[0]}=HEADER (columns=)."
    )
