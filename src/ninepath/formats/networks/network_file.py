"""ninepath's own network file, from the parsed JSON or YAML."""

import re
from collections.abc import Collection, Mapping

from ninepath.errors import InputError, suggest
from ninepath.formats.files.syntax import LinedMapping, Null
from ninepath.formats.networks.draft import Draft, without_gaps
from ninepath.network.items import Defaults, Link
from ninepath.network.records import Record, checked_defaults

FORMAT = "ninepath/1"
NEWER_FORMAT = "ninepath/2"
NEWER_FIELDS = ("cost", "latency_ms")
"""Those of a link that only the newer format has."""
_KEYS = ("format", "name", "directed", "defaults", "nodes", "risks", "spans", "links")
_TRUTHS = {"true": True, "yes": True, "false": False, "no": False}


def read(content: object, place: str) -> Draft:
    if not isinstance(content, dict):
        raise InputError(
            f"{place}: not a network file, which is a mapping with 'format: {FORMAT}' and 'links'."
        )
    given = _without_nulls(content)
    _check_format(given.get("format"), place)
    _check_keys(content, _KEYS, place)
    if "links" not in given:
        raise InputError(f"{place}: 'links' is missing. List each with its source and target.")
    name = given.get("name", "")
    if not isinstance(name, str):
        raise InputError(f"{place}: name: {name!r:.80} is not text.")
    return Draft(
        name=name,
        directed=truth(given.get("directed", False), f"{place}: directed"),
        defaults=_defaults(given.get("defaults", {}), f"{place}: defaults"),
        nodes=_records(given, "node", place),
        risks=_records(given, "risk", place),
        spans=_records(given, "span", place),
        links=_records(given, "link", place),
        is_explicit=True,
        says_undirected="directed" in given and not truth(given["directed"], place),
    )


def newer_fields_in(links: Collection[Link]) -> list[str]:
    return [key for key in NEWER_FIELDS if any(getattr(link, key) is not None for link in links)]


def format_for(links: Collection[Link]) -> str:
    """The oldest that holds them, so that the most releases can open the file."""
    return NEWER_FORMAT if newer_fields_in(links) else FORMAT


def truth(value: object, place: str) -> bool:
    found = _TRUTHS.get(str(value).strip().lower())
    if found is None:
        raise InputError(f"{place}: {value!r:.80} is neither true nor false.")
    return found


def _check_format(stated: object, place: str) -> None:
    if stated is None:
        raise InputError(f"{place}: 'format' is missing. Add 'format: {FORMAT}' at the top.")
    if str(stated).strip() in (FORMAT, NEWER_FORMAT):
        return
    if re.fullmatch(r"ninepath/[1-9][\d.]*", str(stated).strip()):
        raise InputError(
            f"{place}: the format {stated!s:.40} is newer than {NEWER_FORMAT}, which this "
            "ninepath reads. Upgrade ninepath."
        )
    raise InputError(f"{place}: unknown format {stated!r:.80}. Write 'format: {FORMAT}'.")


def _check_keys(given: Mapping[str, object], known: Collection[str], place: str) -> None:
    for key in given:
        if key not in known:
            hint = suggest(key, known) or f" The keys are: {', '.join(known)}."
            raise InputError(f"{place}: unknown key {key!r:.80}.{hint}")


def _defaults(given: object, place: str) -> dict[str, object]:
    if not isinstance(given, dict):
        raise InputError(f"{place}: expected options by name, not {given!r:.80}.")
    _check_keys(given, Defaults.__struct_fields__, place)
    options = _without_nulls(given)
    try:
        checked_defaults(options)
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
    return options


def _without_nulls(given: Mapping[str, object]) -> dict[str, object]:
    return {k: v for k, v in given.items() if v is not None and not isinstance(v, Null)}


def _records(content: Mapping[str, object], kind: str, place: str) -> list[Record]:
    entries = content.get(f"{kind}s", [])
    if not isinstance(entries, list):
        raise InputError(f"{place}: '{kind}s' must be a list, not {entries!r:.80}.")
    names = ("source", "target") if kind in ("link", "span") else ("id",)
    records = []
    for number, entry in enumerate(entries, 1):
        where = f"{place}, {kind} {number}"
        if isinstance(entry, LinedMapping):
            where = f"{place}, line {entry.line}"
        if isinstance(entry, dict) and Null in map(type, entry.values()):
            entry = {
                key: None if isinstance(value, Null) and not (value and key in names) else value
                for key, value in entry.items()
            }
        elif isinstance(entry, str) and "id" in names:
            entry = {"id": entry}
        elif not isinstance(entry, dict):
            raise InputError(f"{where}: expected its fields by name, not {entry!r:.80}.")
        records.append(Record(without_gaps(entry), where))
    return records
