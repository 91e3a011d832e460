"""Routes that meet an availability target, and the cuts most likely to fail.

>>> import ninepath
>>> network = ninepath.read("example:usanet")
>>> ninepath.route(network, "1", "24", availability=0.9999).status
'met'

The names in `__all__` are the public interface. Every submodule is private.
"""

import importlib
from typing import TYPE_CHECKING

from ninepath import display
from ninepath.errors import InputError, InputWarning

__version__ = "1.0.0"

# Each is imported on first use, so that a command loads only what it runs.
_HOMES = {
    "network.items": ["Link", "Node", "Risk", "Span"],
    "network.model": ["Network"],
    "network.paths": ["Path"],
    "formats.reading": ["read"],
    "formats.writing": ["write"],
    "formats.networkx_graph": ["from_networkx", "to_networkx"],
    "routing.front": ["backup", "route"],
    "routing.evaluation": ["evaluate"],
    "routing.result": ["Evaluation", "Result", "SharedRisk"],
    "vulnerability.front": ["cuts"],
    "vulnerability.result": ["Cut", "Cuts"],
    "planning.plans": ["Plan", "plan"],
    "planning.audits": ["Audit", "audit"],
}

__all__ = ["InputError", "InputWarning"]

if not TYPE_CHECKING:

    def __getattr__(name):
        for module, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(importlib.import_module(f"ninepath.{module}"), name)
                return globals()[name]
        raise AttributeError(f"module 'ninepath' has no attribute {name!r}")

    def __dir__():
        return [*__all__, "__version__"]


def _draw_in_notebook(subject: object) -> str | None:
    html: str | None = importlib.import_module("ninepath.report.notebook").html(subject)
    return html


display.register(_draw_in_notebook)
