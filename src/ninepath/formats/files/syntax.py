"""Which syntax a file is written in, going by its content; and what YAML adds to parsed JSON."""

import re
from typing import Literal

from ninepath.formats.files.source import Source

Syntax = Literal["table", "json", "yaml", "xml", "sndlib", "lgf", "gml"]

_SIGNS: dict[Syntax, str] = {
    "json": r"""\A(?:\{\s*(?:["'}#/]|\w+\s*:|\Z)|\[\s*(?:[\[{\]"]|\d+,|\Z))""",
    "xml": r"\A<(?:[?!]|[\w:]+(?:\s+[\w:]+\s*=|\s*/?>\s*(?:<|\Z)))",
    "sndlib": r"\A\?SNDlib|^[ \t]*(?:NODES|LINKS|DEMANDS)[ \t]*\([ \t]*$",
    "lgf": r"^[ \t]*@(?:nodes|edges|arcs)\b[^,;|\n]*$",
    "gml": r"""^[ \t]*(?:(?:Creator|Version) \S[^\n]{0,200} )?graph\s{0,99}\[(?![\w ]*\])""",
    "yaml": r"""\A%YAML|^[ \t]{0,8}["']?(?:format["']?[ \t]*:[ \t]*["']?ninepath|"""
    r"""(?:links|nodes|edges)["']?[ \t]*:[ \t]*(?:$|[\[{&#!*]))""",
}


def syntax_of(source: Source) -> Syntax:
    if source.is_workbook:
        return "table"
    extension = source.name.lower().rpartition(".")[2]
    if extension == "json" and source.opening.startswith(("/", "`")):
        return "json"
    for syntax, sign in _SIGNS.items():
        if re.search(sign, source.opening, re.MULTILINE):
            # "links:" may also be the title above a table.
            is_titled_table = syntax == "yaml" and not re.search(
                r"""^\s?[ \t]*- |[\[{]|format["']?[ \t]*:""", source.opening, re.MULTILINE
            )
            return "table" if is_titled_table else syntax
    # Content that is nothing known is best explained by the reader that its name suggests.
    if extension in ("yaml", "yml", "json") and re.search(r":\s|^- ", source.opening):
        return "json" if extension == "json" else "yaml"
    return "table"


class LinedMapping(dict[str, object]):
    """A mapping that knows the line on which it began."""

    __slots__ = ("line",)
    line: int


class Null(str):
    """YAML's bare null, or a bare NaN: no value, except where a name must stand."""

    __slots__ = ()
