"""Paths as they stand in a table's cells: "A > X > B", "A-X-B", "L1; L2", or several in one."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from ninepath.errors import InputError
from ninepath.network.fields import trimmed
from ninepath.network.paths import PathBook

_BETWEEN_PATHS = ("|", "\n", ";", " / ")
_BETWEEN_NAMES = ("<->", "->", "=>", ">", "→", ";", ",", "|", "\n", " - ", "–", "—", "-", "/", " ")
_NEEDS_QUOTES = re.compile(r'[>;|"\n]')


def path_cell(nodes: Sequence[str]) -> str:
    """The cell that `paths_in` reads back as these nodes."""
    if _NEEDS_QUOTES.search("".join(nodes)):
        nodes = ['"{}"'.format(name.replace('"', '""')) for name in nodes]
    return " > ".join(nodes)


def paths_in(book: PathBook, cell: str, *, of_links: bool = False) -> list[list[str]]:
    """Names may hold separators, so the reading is the first that the network bears out.

    Failing that, it is the one with the most known names, whose error will be the most helpful.
    """
    nodes, links = book.index.position["node"], book.index.position["link"]
    best, most = [[cell]], (-1.0, False)
    for reading in _readings(cell):
        paths = [_marked(book, names, of_links) for names in reading]
        names = [name for path in paths for name in path]
        known = sum(name in nodes or name.removeprefix("link:") in links for name in names)
        if known == len(names):
            with suppress(InputError):
                book.connection(paths)
                return paths
        if (score := (known / len(names), len(paths) == 1)) > most:
            best, most = paths, score
    return best


def _marked(book: PathBook, names: list[str], of_links: bool) -> list[str]:
    """Bare names are links only if none is a node: a mistyped node must not make a valid path."""
    nodes, links = book.index.position["node"], book.index.position["link"]
    if of_links or (nodes.keys().isdisjoint(names) and not links.keys().isdisjoint(names)):
        return [f"link:{name if name in links else name.removeprefix('link:')}" for name in names]
    return names


def _readings(cell: str) -> Iterator[list[list[str]]]:
    # As Python and pandas write a list, or a list of lists.
    if cell.startswith("[") and cell.endswith("]"):
        quoted = re.sub(r"'([^']*)'", r'"\1"', cell)
        yield from _readings("|".join(re.findall(r"\[([^\[\]]*)\]", quoted)))
    for outer in ("\0", *(mark for mark in _BETWEEN_PATHS if mark in cell)):
        pieces = _split(cell, outer)
        for inner in (*(mark for mark in _BETWEEN_NAMES if mark in cell and mark != outer), "\0"):
            paths = [[_unquoted(name) for name in _split(piece, inner)] for piece in pieces]
            if paths and all(paths):
                yield paths


def _split(text: str, mark: str) -> list[str]:
    if '"' in text:
        parts = [""]
        for at, stretch in enumerate(re.split(r'("[^"]*")', text)):
            first, *rest = [stretch] if at % 2 else stretch.split(mark)
            parts[-1:] = [parts[-1] + first, *rest]
    else:
        parts = text.split(mark)
    return [name for name in map(trimmed, parts) if name]


def _unquoted(name: str) -> str:
    return name[1:-1].replace('""', '"') if re.fullmatch(r'"(?:[^"]|"")+"', name) else name
