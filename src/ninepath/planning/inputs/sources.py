"""The one way from what a user gave, a file or a list, to something that has rows."""

import os

from ninepath.errors import InputError
from ninepath.formats.files import examples
from ninepath.formats.files.source import Source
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
    return MappingReader(_items_in(given, syntax, kind), kind, options, given.name)


def _items_in(source: Source, syntax: Syntax, kind: TableKind) -> list[object]:
    """The rows of a JSON or YAML file: a list, or one under "demands" or the like."""
    from ninepath.formats.files import json_text, yaml_text

    content: object = None
    if syntax in ("json", "yaml"):
        content = (json_text if syntax == "json" else yaml_text).parse(source)
    if isinstance(content, dict):
        keys = (key for key in (f"{kind.noun}s", "services", "demands") if key in content)
        content = content.get(next(keys, None))
    if not isinstance(content, list):
        raise InputError(f"{source.name}: there are no {kind.noun}s in it. Give a table of them.")
    return content
