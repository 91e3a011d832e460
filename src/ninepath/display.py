"""How networks and results show themselves: as a line, as data, and in a notebook.

They lie below `presentation`, so this is the one module that imports upward, and only when asked.
"""

from typing import TYPE_CHECKING, Any

import msgspec

if TYPE_CHECKING:
    from pandas import DataFrame

_LONGEST_NAME = 16


class Answer(msgspec.Struct, frozen=True):
    """What every result can do."""

    def to_dict(self) -> dict[str, Any]:
        """In plain lists and dicts, as `--json` prints it."""
        plain: dict[str, Any] = msgspec.json.decode(msgspec.json.encode(self))
        return plain

    def _gist(self) -> str:
        """A few words that say what was found."""
        raise NotImplementedError

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._gist()}>"


class AnswerWithRows(Answer, frozen=True):
    def to_pandas(self) -> "DataFrame":
        """A row for each demand, service, cut or option. It needs pandas."""
        from ninepath.presentation.tables import frames

        result: Any = self
        return frames.frame(result)


def short(name: str) -> str:
    """A name, fit for a repr."""
    text = repr(name)[1:-1]
    return text if len(text) <= _LONGEST_NAME else f"{text[: _LONGEST_NAME - 3]}..."


def ends(source: str | None, target: str | None) -> str:
    return "whole network" if source is None else f"{short(source)} to {short(target or '')}"


def html(subject: Any) -> str | None:
    """The subject as HTML, or None to let the notebook print its repr."""
    from ninepath.presentation.maps import plot

    return plot.html(subject)
