"""Which format a file is in, by its content. Each reader is imported only when it is needed."""

import re
from typing import Literal

from ninepath.formats import network_file
from ninepath.formats.draft import Draft
from ninepath.formats.source import Source

Syntax = Literal["table", "json", "yaml", "xml", "sndlib", "lgf", "gml"]

_SIGNS: dict[Syntax, str] = {
    "json": r"""\A(?:\{\s*(?:["'}#/]|\w+\s*:|\Z)|\[\s*(?:[\[{\]"]|\Z))""",
    "xml": r"\A<(?:[?!]|[\w:]+(?:\s+[\w:]+\s*=|\s*/?>\s*(?:<|\Z)))",
    "sndlib": r"\A\?SNDlib|^[ \t]*(?:NODES|LINKS|DEMANDS)[ \t]*\([ \t]*$",
    "lgf": r"^[ \t]*@(?:nodes|edges|arcs)\b[^,;|\n]*$",
    "gml": r"(?:^|[ \t])graph\s{0,99}\[",
    "yaml": r"""\A%YAML|^[ \t]{0,8}["']?(?:format["']?[ \t]*:[ \t]*["']?ninepath|"""
    r"""(?:links|nodes|edges)["']?[ \t]*:[ \t]*(?:$|[\[{&#!*]))""",
}


def syntax_of(source: Source) -> Syntax:
    if source.is_workbook:
        return "table"
    for syntax, sign in _SIGNS.items():
        if re.search(sign, source.opening, re.MULTILINE):
            # "links:" may also be the title above a table.
            is_titled_table = syntax == "yaml" and not re.search(
                r"""^\s?[ \t]*- |[\[{]|format["']?[ \t]*:""", source.opening, re.MULTILINE
            )
            return "table" if is_titled_table else syntax
    # Content that is nothing known is best explained by the reader that its name suggests.
    extension = source.name.lower().rpartition(".")[2]
    if extension in ("yaml", "yml", "json") and re.search(r":\s|^- ", source.opening):
        return "json" if extension == "json" else "yaml"
    return "table"


def read_structured(source: Source, syntax: Syntax) -> Draft:
    """Read any format but a table."""
    return _from_tree(_tree(source, syntax), source.name)


def _tree(source: Source, syntax: Syntax) -> object:
    if syntax == "json":
        from ninepath.formats import json_text

        try:
            return json_text.parse(source)
        except json_text.JsonSyntaxError:
            # YAML may be written in braces too.
            if not source.name.lower().endswith((".yaml", ".yml")):
                raise
    from ninepath.formats import yaml_text

    return yaml_text.parse(source)


def _from_tree(content: object, place: str) -> Draft:
    return network_file.read(content, place)
