"""Tables and lists, as lines of text that fit the terminal.

A line may be of any length until it is printed: `folded` then breaks it. Only tables need to know
the width beforehand, to keep their columns.
"""

import re
import shutil
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import Literal

Tone = Literal["plain", "strong", "good", "bad", "doubtful"]

NARROWEST_COLUMN = 12
_GAP = "  "
# A name in a file must not be able to steer the terminal.
_CONTROLS = {code: f"\\x{code:02x}" for code in (*range(32), *range(127, 160))}
# The sign between two nodes stays with the first, so that a broken path shows that it goes on.
_WORD = re.compile(r"( *)([^ ]+(?: (?:>|->|-)(?= ))?)")


class Line(str):
    """A line with a colour, or with an indent of its own for what does not fit."""

    tone: Tone = "plain"
    hang: int | None = None


def line(text: str, tone: Tone = "plain", hang: int | None = None) -> Line:
    made = Line(text)
    made.tone, made.hang = tone, hang
    return made


def verdict(text: str, is_good: bool) -> Line:
    return line(text, "good" if is_good else "bad")


def heading(text: str) -> list[str]:
    return ["", line(text, "strong")]


def section(title: str, sentences: Sequence[str]) -> list[str]:
    """A blank line, a title and a list of sentences; or nothing, if there are none."""
    items = [line(f"  - {text}", hang=4) for text in sentences]
    return [*heading(f"{title}:"), *items] if items else []


def width() -> int:
    """COLUMNS, or else the terminal's, or else 80."""
    return shutil.get_terminal_size().columns


def length(text: str) -> int:
    """In the terminal's cells, of which a Chinese character takes two and an accent none."""
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def folded(text: str, room: int) -> list[str]:
    """Broken between words, and inside one only if no line holds it."""
    hang = text.hang if isinstance(text, Line) else None
    text = text.translate(_CONTROLS)
    if length(text) <= room:
        return [text]
    indent = len(text) - len(text.lstrip(" "))
    hang = indent + 2 * bool(indent) if hang is None else hang
    margin = " " * min(hang, room // 2)
    done, current = [], " " * min(indent, room // 2)
    for gap, word in _WORD.findall(text[indent:]):
        if current.strip() and length(current + gap + word) > room:
            done.append(current)
            current, gap = margin, ""
        current += gap
        if length(current + word) <= room:
            current += word
            continue
        for letter in word:
            if current.strip() and length(current + letter) > room:
                done.append(current.rstrip())
                current = margin
            current += letter
    return [*done, current]


def height(lines: Iterable[str]) -> int:
    room = width()
    return sum(len(folded(text, room)) for text in lines)


def table(rows: Sequence[Sequence[str]], right: Collection[int] = (), indent: int = 2) -> list[str]:
    """Rows in aligned columns. The columns numbered in `right` are aligned to the right."""
    return [text for row in _laid_out(rows, right, indent) for text in row]


def headed_table(
    header: Sequence[str],
    rows: Sequence[Sequence[str]],
    right: Collection[str] = (),
    spare: Sequence[Collection[str]] = (),
    below: Sequence[Iterable[str]] = (),
) -> list[str]:
    """Without the columns that no row fills, and as many of the `spare` ones as do not fit.

    `below` has lines to put under each row.
    """
    filled = {
        name: column
        for name, *column in zip(header, *rows, strict=True)
        if any(cell not in ("", "-") for cell in column)
    }
    needs = {name: len(_GAP) + max(map(length, [name, *cells])) for name, cells in filled.items()}
    for names in spare:
        if sum(needs.values()) > width():
            needs = {name: need for name, need in needs.items() if name not in names}
    if not needs:
        return []
    kept = [list(needs), *zip(*(filled[name] for name in needs), strict=True)]
    top, *laid = _laid_out(kept, [at for at, name in enumerate(needs) if name in right], 2)
    pairs = zip_longest(laid, below, fillvalue=())
    return [*top, *(text for row, under in pairs for text in (*row, *under))]


def _laid_out(
    rows: Sequence[Sequence[str]], right: Collection[int], indent: int
) -> Iterator[list[str]]:
    """The lines of each row. A cell that is wider than its column goes on below."""
    rows = [[cell.translate(_CONTROLS) for cell in row] for row in rows]
    widths = [max(map(length, column)) for column in zip(*rows, strict=True)]
    widths = _shrunk(widths, right, width() - indent - len(_GAP) * (len(widths) - 1))
    for row in rows:
        cells = [folded(cell, room) for cell, room in zip(row, widths, strict=True)]
        yield [
            " " * indent
            + _GAP.join(
                _padded(cell, widths[at], at in right) for at, cell in enumerate(parts)
            ).rstrip()
            for parts in zip_longest(*cells, fillvalue="")
        ]


def _shrunk(widths: list[int], figures: Collection[int], room: int) -> list[int]:
    """The widest columns of text give way. If that is not enough, whole rows will be folded."""
    for most in range(min(max(widths, default=0), room), NARROWEST_COLUMN - 1, -1):
        capped = [need if at in figures else min(need, most) for at, need in enumerate(widths)]
        if sum(capped) <= room:
            return capped
    return widths


def _padded(cell: str, room: int, to_the_right: bool) -> str:
    fill = " " * (room - length(cell))
    return fill + cell if to_the_right else cell + fill
