"""The one way from what a user gave, a file or a list, to something that has rows."""

import os

from ninepath.errors import InputError, listing
from ninepath.formats.files import examples
from ninepath.formats.files.source import FilePath, Source
from ninepath.formats.files.syntax import Syntax, syntax_of
from ninepath.formats.other_tools import sndlib
from ninepath.formats.tables.book import Book, TableKind, TableOptions
from ninepath.planning.inputs.columns import DEMANDS
from ninepath.planning.inputs.mappings import MappingReader


def opened(given: object, kind: TableKind, options: TableOptions) -> Book | MappingReader:
    if isinstance(given, str | os.PathLike):
        given = Source(examples.located(given, f"{kind.noun}s.csv"), options.encoding)
    if not isinstance(given, Source):
        return MappingReader(given, kind, options)
    syntax = syntax_of(given)
    if syntax == "table":
        return Book(given, options)
    if kind is DEMANDS and (records := sndlib.demands(given, syntax)):
        return MappingReader(records, kind, options._replace(decimal="."))
    items, other_keys = _items_in(given, syntax, kind)
    reader = MappingReader(items, kind, options, given.name)
    if other_keys:
        names = listing((f"{key!r:.80}" for key in other_keys), 20)
        reader.warnings.append(f"{given.name}: only the {kind.noun}s are read, and not {names}.")
    return reader


def _items_in(source: Source, syntax: Syntax, kind: TableKind) -> tuple[list[object], list[str]]:
    """A JSON or YAML file's list, which may be under "demands" or the like, and its other keys."""
    from ninepath.formats.files import json_text, yaml_text

    content: object = None
    others: list[str] = []
    if syntax in ("json", "yaml"):
        content = (json_text if syntax == "json" else yaml_text).parse(source)
    if isinstance(content, dict):
        keys = (key for key in (f"{kind.noun}s", "services", "demands") if key in content)
        chosen, is_ours = next(keys, None), "downtime_minutes" in content
        others = [key for key in content if key != chosen and not is_ours]
        content = content.get(chosen)
    if not isinstance(content, list):
        raise InputError(f"{source.name}: there are no {kind.noun}s in it. Give a table of them.")
    return content, others


def titled_book(path: FilePath, options: TableOptions) -> Book | None:
    """A network's own file, if its tables have titles, and so may be more than the network."""
    source = Source(path, options.encoding) if os.path.isfile(path) else None
    book = Book(source, options) if source and syntax_of(source) == "table" else None
    return book if book and book.has_titles else None
