"""YAML, built from the parser's events: every scalar stays text, and no tag makes an object."""

from collections.abc import Iterator
from typing import Any

import yaml

from ninepath.errors import InputError
from ninepath.formats.files import limits
from ninepath.formats.files.source import Source
from ninepath.formats.files.syntax import LinedMapping, Null

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = {"", "~", "null", "Null", "NULL", ".nan", ".NaN", ".NAN"}
_PLAIN_TAGS = {None, "!"} | {
    f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "null", "seq", "map")
}


def parse(source: Source) -> object:
    try:
        return _Builder(yaml.parse(source.text(), _LOADER), source.name).document()
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        place = f"{source.name}, line {mark.line + 1}" if mark else source.name
        cause = getattr(error, "problem", None) or str(error).partition("\n")[0]
        if "nesting depth" in cause:
            raise limits.too_deep(place) from None
        raise InputError(
            f"{place}: not valid YAML: {cause}. Indent with spaces, and put quotes round a name "
            "that holds punctuation."
        ) from None


class _Builder:
    def __init__(self, events: Iterator[Any], name: str) -> None:
        self._events = events
        self._name = name
        self._anchors: dict[str, tuple[object, int, int]] = {}
        """Each anchor's value, how many values it holds, and how deep it is."""
        self._values = 0
        self._aliased = 0
        self._deepest = 0

    def document(self) -> object:
        found = None
        for event in self._events:
            if isinstance(event, yaml.DocumentStartEvent):
                value = self._value(next(self._events), 0)
                if found is not None and not isinstance(value, Null):
                    raise self._error(event, "a second document begins. Keep one network a file.")
                found = found if isinstance(value, Null) else value
        return found

    def _error(self, event: Any, message: str) -> InputError:
        return InputError(f"{self._name}, line {event.start_mark.line + 1}: {message}")

    def _value(self, event: Any, depth: int) -> object:
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event, depth)
        if event.tag not in _PLAIN_TAGS:
            raise self._error(event, f"the tag {event.tag!r:.80} is not allowed. Remove it.")
        if depth > limits.MOST_DEPTH:
            raise limits.too_deep(self._name)
        before, deepest_before = self._values, self._deepest
        self._values += 1
        self._deepest = depth
        value: object
        if isinstance(event, yaml.ScalarEvent):
            value = Null(event.value) if event.value in _NULLS and not event.style else event.value
            # A long text costs as much to check again as many short ones.
            self._values += len(event.value) // 100
        elif isinstance(event, yaml.SequenceStartEvent):
            value = [self._value(inner, depth + 1) for inner in self._until_end()]
        else:
            value = self._mapping(event, depth + 1)
        if event.anchor:
            self._anchors[event.anchor] = value, self._values - before, self._deepest - depth
        self._deepest = max(self._deepest, deepest_before)
        return value

    def _until_end(self) -> Iterator[Any]:
        while not isinstance(event := next(self._events), yaml.CollectionEndEvent):
            yield event

    def _alias(self, event: Any, depth: int) -> object:
        if event.anchor not in self._anchors:
            raise self._error(
                event, f"*{event.anchor:.80} names no earlier anchor. If it is a name, quote it."
            )
        value, size, height = self._anchors[event.anchor]
        self._values += size
        self._aliased += size
        self._deepest = max(self._deepest, depth + height)
        if self._deepest > limits.MOST_DEPTH:
            raise limits.too_deep(self._name)
        if self._aliased > limits.MOST_ALIASED:
            raise self._error(
                event,
                f"aliases stand for more than the limit of {limits.MOST_ALIASED:,} values. "
                "Write the values out.",
            )
        return value

    def _mapping(self, start: Any, depth: int) -> LinedMapping:
        found = LinedMapping()
        found.line = start.start_mark.line + 1
        for event in self._until_end():
            key = self._value(event, depth)
            if not isinstance(key, str):
                raise self._error(event, "a key must be a word. Check the brackets and colons.")
            if key in found:
                raise self._error(event, f"the key {key!r:.80} is repeated. Keep one.")
            found[key] = self._value(next(self._events), depth)
        merged = found.pop("<<", [])
        for other in merged if isinstance(merged, list) else [merged]:
            if not isinstance(other, dict):
                raise self._error(start, "'<<' must be followed by a mapping, or its alias.")
            for key, value in other.items():
                found.setdefault(key, value)
        return found
