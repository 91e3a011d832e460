"""Which format a file is in, by its content. Each reader is imported only when it is needed."""

from collections.abc import Mapping

from ninepath.errors import InputError, listing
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
        if topology := _gnpy_topology(content):
            from ninepath.formats.other_tools import gnpy

            return gnpy.read(topology, place)
        if _is_node_link(content):
            from ninepath.formats.other_tools import node_link

            return node_link.read(content, place, columns)
    if isinstance(content, dict) and not _may_be_ours(content):
        raise InputError(
            f"{place}: this is no network, as it has no list of links, each with a source and a "
            f"target. Its keys are {listing(f'{key!r:.40}' for key in content) or 'none'}. Give a "
            "table of links, a network file, node-link JSON or a GNPy topology."
        )
    if isinstance(content, list):
        raise InputError(
            f"{place}: this is a bare list, and not a network file. If it lists links, save them "
            "as a table, or put the list under the key 'edges'."
        )
    return network_file.read(content, place)


def _gnpy_topology(content: dict[str, object]) -> dict[str, object] | None:
    """In the YANG form it stands under a key of its own, which may be inside a request."""
    if "elements" in content and "links" not in content:
        elements = content["elements"]
        first = elements[0] if isinstance(elements, list) and elements else None
        is_gnpy = "connections" in content or (isinstance(first, dict) and "uid" in first)
        return content if is_gnpy else None
    for key, inner in content.items():
        is_wrapper = key.startswith("gnpy-") or key == "topology"
        if is_wrapper and isinstance(inner, dict) and (found := _gnpy_topology(inner)):
            return found
    return None


def _may_be_ours(content: dict[str, object]) -> bool:
    links = content.get("links")
    first = links[0] if isinstance(links, list) and links else None
    has_links = links == [] or (
        isinstance(first, dict) and bool(first.keys() & {"source", "target"})
    )
    return has_links or "ninepath" in str(content.get("format")).lower()


def _is_node_link(content: dict[str, object]) -> bool:
    """A network file that lacks its `format` also has nodes and links, but none of these keys."""
    links = content.get("links")
    first = links[0] if isinstance(links, list) and links and isinstance(links[0], dict) else {}
    return bool(content.keys() & {"multigraph", "graph", "edges"}) or (
        "nodes" in content
        and bool(first.keys() & {"distance", "dist", "length", "weight", "value"})
    )
