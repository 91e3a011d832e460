"""Write a network, as a network file or a workbook."""

import os
from collections.abc import Callable, Iterator, Sequence
from typing import Any, BinaryIO

import msgspec

from ninepath.errors import InputError
from ninepath.formats.files.atomic import atomic_write
from ninepath.formats.files.source import FilePath, path_text
from ninepath.formats.networks.network_file import format_for
from ninepath.formats.sheets.writing import Grid, write_xlsx
from ninepath.network.items import Item, Link, Node, Risk, Span
from ninepath.network.model import Network, check_is_network, defaults_of

_FIRST_KEYS = ("id", "source", "target", "length_km")


def write(network: Network, path: FilePath) -> None:
    """Write a .json, .yaml or .xlsx file, from which `read` gives the same network back.

    If writing fails, an old file of that name is left whole.
    """
    check_is_network(network)
    writer = writer_for(path)
    with atomic_write(path) as file:
        try:
            writer(network, file)
        except UnicodeError:
            raise InputError(f"The name {network.name!r:.80} is not valid Unicode.") from None


def writer_for(path: FilePath) -> Callable[[Network, BinaryIO], None]:
    writers = {".json": _json, ".yaml": _yaml, ".yml": _yaml, ".xlsx": _workbook}
    name = path_text(path)
    extension = os.path.splitext(name)[1].lower()
    if extension not in writers:
        raise InputError(
            f"{name}: the name must end in .json, .yaml or .xlsx, the formats that hold all of a "
            "network."
        )
    return writers[extension]


def _keys(kind: type[Item]) -> list[str]:
    fields = kind.__struct_fields__
    return list(dict.fromkeys([*(key for key in _FIRST_KEYS if key in fields), *fields]))


def _entries(items: Sequence[Item]) -> Iterator[dict[str, object]]:
    keys = _keys(type(items[0])) if items else []
    for given in map(msgspec.to_builtins, items):
        yield {key: given[key] for key in keys if key in given}


def _content(network: Network) -> dict[str, Any]:
    optional = {
        "name": network.name,
        "directed": network.directed,
        "defaults": msgspec.to_builtins(defaults_of(network)),
        "nodes": list(_entries(network.nodes)),
        "risks": list(_entries(network.risks)),
        "spans": list(_entries(network.spans)),
    }
    given = {key: value for key, value in optional.items() if value}
    return {"format": format_for(network.links), **given, "links": list(_entries(network.links))}


def _json(network: Network, file: BinaryIO) -> None:
    """An item a line, to be read and compared by people too."""

    def line(value: object) -> bytes:
        return msgspec.json.format(msgspec.json.encode(value), indent=0)

    def member(key: str, value: object) -> bytes:
        if isinstance(value, list) and value:
            return b"  %b: [\n    %b\n  ]" % (line(key), b",\n    ".join(map(line, value)))
        return b"  %b: %b" % (line(key), line(value))

    file.write(b"{\n%b\n}\n" % b",\n".join(member(*pair) for pair in _content(network).items()))


def _yaml(network: Network, file: BinaryIO) -> None:
    import yaml

    def flow(entries: object) -> bytes:
        dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
        text = yaml.dump(
            [entries],
            Dumper=dumper,
            width=2**30,
            default_flow_style=True,
            sort_keys=False,
            allow_unicode=True,
        )
        return text.strip()[1:-1].encode()

    for key, value in _content(network).items():
        if isinstance(value, list) and value:
            file.write(f"{key}:\n".encode())
            file.writelines(b"  - %b\n" % flow(entry) for entry in value)
        else:
            file.write(b"%b: %b\n" % (key.encode(), flow(value)))


def _workbook(network: Network, file: BinaryIO) -> None:
    """Every column is there, filled or not, so that the workbook is also a form to fill in."""
    settings = {
        "format": format_for(network.links),
        "name": network.name,
        "directed": network.directed,
    }
    settings |= msgspec.to_builtins(defaults_of(network))
    sheets = {
        "Links": _grid(Link, network.links),
        "Nodes": _grid(Node, network.nodes),
        "Risks": _grid(Risk, network.risks),
        "Spans": _grid(Span, network.spans),
        "Network": Grid(["setting", "value"], settings.items()),
    }
    write_xlsx(file, sheets)


def _grid(kind: type[Item], items: Sequence[Item]) -> Grid:
    keys = _keys(kind)
    return Grid(keys, ([_cell(key, getattr(item, key)) for key in keys] for item in items))


def _cell(key: str, value: object) -> object:
    # The reader takes an availability to 15 digits, as a spreadsheet does, unless it is text.
    if key == "availability" and isinstance(value, float) and float(f"{value:.15g}") != value:
        return repr(value)
    return value
