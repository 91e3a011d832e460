"""How networks and results show themselves in a notebook.

They lie below the drawing code and may not import it, so the package root names the renderer.
"""

from collections.abc import Callable

_renderers: list[Callable[[object], str | None]] = []


def register(renderer: Callable[[object], str | None]) -> None:
    _renderers.append(renderer)


def html(subject: object) -> str | None:
    """The subject as HTML, or None to let the notebook print its repr."""
    return _renderers[-1](subject) if _renderers else None
