"""How networks and results show themselves in a notebook.

They lie below `presentation`, so this is the one module that imports upward, and only when asked.
"""

from typing import Any


def html(subject: Any) -> str | None:
    """The subject as HTML, or None to let the notebook print its repr."""
    from ninepath.presentation.maps import plot

    return plot.html(subject)
