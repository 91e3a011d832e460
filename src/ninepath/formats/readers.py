"""Which format a file is in, by its content. Each reader is imported only when it is needed."""

import re
from collections.abc import Mapping
from typing import Literal

from ninepath.errors import InputError
from ninepath.formats.files.source import Source
from ninepath.formats.networks import network_file
from ninepath.formats.networks.draft import Draft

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


def read_structured(source: Source, syntax: Syntax, columns: Mapping[str, str]) -> Draft:
    """Read any format but a table."""
    if syntax in ("json", "yaml"):
        return _from_tree(_tree(source, syntax), source.name, columns)
    from ninepath.formats.files import xml_text
    from ninepath.formats.networks import attribute_graphs
    from ninepath.formats.other_tools import gml, graphml, lgf, net2plan, sndlib

    if syntax == "sndlib":
        return sndlib.read_text(source)
    if syntax == "lgf":
        return lgf.read(source, columns)
    if syntax == "gml":
        return attribute_graphs.draft_of(gml.read(source), columns)
    root = xml_text.parse(source.text(), source.name)
    if root.tag == "graphml":
        return attribute_graphs.draft_of(graphml.read(root, source.name), columns)
    if sndlib.is_sndlib(root):
        return sndlib.read_xml(root, source.name)
    if net2plan.is_net2plan(root):
        return net2plan.read(root, source.name)
    raise InputError(
        f"{source.name}: this <{root.tag:.40}> is not GraphML, SNDlib or Net2Plan. "
        "If it is a table, save it as .xlsx or CSV."
    )


def _tree(source: Source, syntax: Syntax) -> object:
    if syntax == "json":
        from ninepath.formats.files import json_text

        try:
            return json_text.parse(source)
        except json_text.JsonSyntaxError:
            # YAML may be written in braces too.
            if not source.name.lower().endswith((".yaml", ".yml")):
                raise
    from ninepath.formats.files import yaml_text

    return yaml_text.parse(source)


def _from_tree(content: object, place: str, columns: Mapping[str, str]) -> Draft:
    if isinstance(content, dict) and "format" not in content:
        if "elements" in content and "links" not in content:
            from ninepath.formats.other_tools import gnpy

            return gnpy.read(content, place)
        if _is_node_link(content):
            from ninepath.formats.other_tools import node_link

            return node_link.read(content, place, columns)
    return network_file.read(content, place)


def _is_node_link(content: dict[str, object]) -> bool:
    """A network file that lacks its `format` also has nodes and links, but none of these keys."""
    links = content.get("links")
    first = links[0] if isinstance(links, list) and links and isinstance(links[0], dict) else {}
    return bool(content.keys() & {"multigraph", "graph", "edges"}) or (
        "nodes" in content
        and bool(first.keys() & {"distance", "dist", "length", "weight", "value"})
    )
