"""Tables and lists, as lines of text."""

from collections.abc import Sequence


def table(rows: Sequence[Sequence[str]], right: Sequence[int] = (), indent: int = 2) -> list[str]:
    """Rows in aligned columns. The columns numbered in `right` are aligned to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        " " * indent
        + "  ".join(
            cell.rjust(width) if column in right else cell.ljust(width)
            for column, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in rows
    ]


def wrapped(*sentences: str, indent: int = 0) -> list[str]:
    """A paragraph that fits 80 columns."""
    import textwrap

    lines = textwrap.wrap(
        " ".join(sentences), 80 - indent, break_long_words=False, break_on_hyphens=False
    )
    return [" " * indent + line for line in lines]


def section(title: str, sentences: Sequence[str]) -> list[str]:
    """A blank line, a title and a list of sentences; or nothing, if there are none."""
    return ["", f"{title}:", *(f"  - {text}" for text in sentences)] if sentences else []
