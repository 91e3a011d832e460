"""Which format a file is in, by its content. Each reader is imported only when it is needed."""

from collections.abc import Mapping

from ninepath.errors import InputError
from ninepath.formats.files.source import Source
from ninepath.formats.files.syntax import Syntax
from ninepath.formats.networks import network_file
from ninepath.formats.networks.draft import Draft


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
