"""JSON, with numbers left as typed and repeated keys refused."""

import json
from collections import Counter

from ninepath.errors import InputError
from ninepath.formats.files import limits
from ninepath.formats.files.source import Source
from ninepath.formats.files.syntax import Null


class JsonSyntaxError(InputError):
    """The text is not JSON, though it may yet be YAML."""


def parse(source: Source) -> object:
    """Numbers come as text, so that 1E5 stays a name and a row of nines stays whole."""

    def mapping(pairs: list[tuple[str, object]]) -> dict[str, object]:
        found = dict(pairs)
        if len(found) < len(pairs):
            key = Counter(key for key, _ in pairs).most_common(1)[0][0]
            raise InputError(
                f"{source.name}: the key {key!r:.80} is repeated in the object that begins "
                f"{pairs[0][0]!r:.40}: {pairs[0][1]!r:.40}. Keep one."
            )
        return found

    try:
        content = json.loads(
            source.text(),
            object_pairs_hook=mapping,
            parse_float=str,
            parse_int=str,
            parse_constant=lambda word: Null(word) if word == "NaN" else word,
        )
    except json.JSONDecodeError as error:
        raise JsonSyntaxError(
            f"{source.name}, line {error.lineno}, column {error.colno}: not valid JSON: "
            f"{error.msg}. Mend it there, or save the file again."
        ) from None
    except RecursionError:
        raise limits.too_deep(source.name) from None
    _check_depth(content, source.name)
    return content


def _check_depth(content: object, place: str) -> None:
    level = [content]
    for _ in range(limits.MOST_DEPTH):
        level = [
            inner
            for outer in level
            if isinstance(outer, dict | list)
            for inner in (outer.values() if isinstance(outer, dict) else outer)
            if isinstance(inner, dict | list)
        ]
        if not level:
            return
    raise limits.too_deep(place)
