"""From fields as a file or a program gives them to checked items, each with its place."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple, TypeVar

from msgspec import structs

from ninepath.errors import InputError, suggest
from ninepath.network import fields
from ninepath.network.items import Defaults, Item, Line, Link, Span
from ninepath.numbers import to_probability

ItemT = TypeVar("ItemT", bound=Item)


class Record(NamedTuple):
    """An item's unchecked fields, and where they stand: "links.csv, row 7"."""

    fields: Mapping[str, object]
    place: str


Entry = Record | Mapping[str, object] | Item | str

_CHECKS: dict[str, Callable[[object], object]] = {
    "id": fields.name,
    "source": fields.name,
    "target": fields.name,
    "unavailability": fields.probability,
    "mttf_hours": fields.positive,
    "mttr_hours": fields.number(0),
    "length_km": fields.number(0),
    "capacity": fields.number(0),
    "cost": fields.number(0),
    "latency_ms": fields.number(0),
    "lat": fields.number(-90, 90),
    "lon": fields.number(-180, 360),
    "x": fields.number(),
    "y": fields.number(),
    "risks": fields.names,
    "over": fields.names,
    "wavelengths": fields.wavelengths,
    "correlation": fields.correlation,
}
_ID_PREFIXES: dict[type[Item], str] = {Link: "L", Span: "S"}


def checked_items(kind: type[ItemT], entries: Iterable[Entry]) -> list[tuple[ItemT, str]]:
    """Each entry as an item with an id of its own, beside its place."""
    word = kind.__name__.lower()
    if isinstance(entries, str | bytes | Mapping) or not isinstance(entries, Iterable):
        raise InputError(f"The {word}s must be a list, not {entries!r:.80}.")
    records = [_record(entry, f"{word} {number}") for number, entry in enumerate(entries, 1)]
    placed = []
    for record in records:
        try:
            placed.append((_item(kind, record), record.place))
        except InputError as error:
            ends = (record.fields.get(end) for end in ("source", "target"))
            raise InputError(f"{error}{running(word, *ends)}") from None
    places: dict[str, str] = {}
    for item, place in placed:
        if item.id in places:
            remedy = f"Give each {word} its own."
            if isinstance(item, Line):
                remedy = (
                    f"If both are one {word}, make them one, with the groups of both. If not, give "
                    f"each its own.{running(word, item.source, item.target)}"
                )
            raise InputError(
                f"{place}: the {word} id {item.id!r} is already used ({places[item.id]}). {remedy}"
            )
        if item.id:
            places[item.id] = place
    for position, (item, place) in enumerate(placed):
        if not item.id:
            fresh = f"{_ID_PREFIXES[kind]}{position + 1}"
            while fresh in places:
                fresh += "'"
            placed[position] = structs.replace(item, id=fresh), place
    return placed


def running(noun: str, *ends: object) -> str:
    """The sentence that ends an error about a link or a span; nothing if it lacks an end."""
    if len(ends) != 2 or any(end is None or str(end) == "" for end in ends):
        return ""
    return f" The {noun} runs from {ends[0]!s:.80} to {ends[1]!s:.80}."


def _record(entry: Entry, place: str) -> Record:
    if isinstance(entry, Record):
        return entry
    if isinstance(entry, Item):
        return Record({**structs.asdict(entry), "id": None if entry.id == "" else entry.id}, place)
    if isinstance(entry, str):
        return Record({"id": entry}, place)
    if isinstance(entry, Mapping):
        return Record(entry, place)
    raise InputError(f"{place}: expected its fields by name, not {entry!r:.80}.")


def _item(kind: type[ItemT], record: Record) -> ItemT:
    given = {key: value for key, value in record.fields.items() if value is not None}
    place = record.place
    if isinstance(given.get("id"), str) and str(given["id"]).strip():
        place += f" ({given['id']!s:.80})"
    for key in record.fields:
        if key not in kind.__struct_fields__:
            hint = suggest(str(key), kind.__struct_fields__)
            hint = hint or f" The keys are: {', '.join(kind.__struct_fields__)}."
            raise InputError(f"{place}: unknown key {key!r:.80}.{hint}")
    for key in ("source", "target") if issubclass(kind, Line) else ("id",):
        if key not in given:
            raise InputError(f"{place}: '{key}' is missing.")
    values: dict[str, Any] = {}
    # Availability comes last: it outranks an unavailability, and may be stored as one.
    for key in sorted(given, key="availability".__eq__):
        try:
            if key == "availability":
                values.update(fields.availability(given[key]))
            else:
                values[key] = _CHECKS[key](given[key])
        except InputError as error:
            raise InputError(f"{place}: {key}: {error}") from None
    _check_pairs(values, place, is_line=issubclass(kind, Line))
    return kind(**values)


def _check_pairs(values: Mapping[str, object], place: str, *, is_line: bool) -> None:
    needs = [("lat", "lon"), ("lon", "lat"), ("x", "y"), ("y", "x")]
    if "availability" not in values and "unavailability" not in values:
        needs.append(("mttf_hours", "mttr_hours"))
        # A line's repair time can also go with its length.
        if not is_line:
            needs.append(("mttr_hours", "mttf_hours"))
    for key, partner in needs:
        if key in values and partner not in values:
            raise InputError(f"{place}: {key} is given without {partner}. Give both or neither.")


def checked_defaults(options: Mapping[str, object]) -> Defaults:
    """The figure options that were given, over the standard ones."""
    values: dict[str, Any] = {}
    for key, value in options.items():
        try:
            if value is not None and key.endswith("_availability"):
                values[key] = float(to_probability(value, bare_percent=True))
            elif value is not None:
                values[key] = fields.positive(value)
        except InputError as error:
            raise InputError(f"{key}: {error}") from None
    return Defaults(**values)
