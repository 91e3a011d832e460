"""Routes that meet an availability target, and the cuts most likely to fail.

>>> import ninepath
>>> network = ninepath.read("example:usanet")
>>> ninepath.route(network, "1", "24", availability=0.9999).status
'met'

The names in `__all__` are the public interface. Every submodule is private.
"""

import importlib
from typing import TYPE_CHECKING

from ninepath._version import __version__ as __version__
from ninepath.errors import InputError, InputWarning

__all__ = [
    "Audit",
    "Cut",
    "Cuts",
    "Evaluation",
    "InputError",
    "InputWarning",
    "Link",
    "Network",
    "Node",
    "Path",
    "Plan",
    "Reliability",
    "Result",
    "Risk",
    "SharedRisk",
    "Sla",
    "Span",
    "Tradeoff",
    "Upgrade",
    "audit",
    "backup",
    "cuts",
    "evaluate",
    "from_networkx",
    "plan",
    "read",
    "reliability",
    "route",
    "sla",
    "to_networkx",
    "tradeoff",
    "upgrade",
    "write",
    "write_plot",
    "write_report",
]

if TYPE_CHECKING:
    from ninepath.design.results import Upgrade
    from ninepath.design.upgrades import upgrade
    from ninepath.formats.networkx_graph import from_networkx, to_networkx
    from ninepath.formats.reading import read
    from ninepath.formats.writing import write
    from ninepath.network.items import Link, Node, Risk, Span
    from ninepath.network.model import Network
    from ninepath.network.paths import Path
    from ninepath.outages.breaches.sla import Sla, sla
    from ninepath.outages.ceiling.reliability import Reliability, reliability
    from ninepath.planning.audits import audit
    from ninepath.planning.plans import plan
    from ninepath.planning.results import Audit, Plan
    from ninepath.presentation.maps.plot import write_plot
    from ninepath.presentation.report.page import write_report
    from ninepath.routing.evaluation import evaluate
    from ninepath.routing.result import Evaluation, Result, SharedRisk
    from ninepath.routing.route import backup, route
    from ninepath.routing.tradeoffs import Tradeoff, tradeoff
    from ninepath.vulnerability.cuts import cuts
    from ninepath.vulnerability.result import Cut, Cuts
else:
    # Each is imported on first use, so that a command loads only what it runs.
    _HOMES = {
        "design.results": ["Upgrade"],
        "design.upgrades": ["upgrade"],
        "formats.networkx_graph": ["from_networkx", "to_networkx"],
        "formats.reading": ["read"],
        "formats.writing": ["write"],
        "network.items": ["Link", "Node", "Risk", "Span"],
        "network.model": ["Network"],
        "network.paths": ["Path"],
        "outages.breaches.sla": ["Sla", "sla"],
        "outages.ceiling.reliability": ["Reliability", "reliability"],
        "planning.audits": ["audit"],
        "planning.plans": ["plan"],
        "planning.results": ["Audit", "Plan"],
        "presentation.report.page": ["write_report"],
        "presentation.maps.plot": ["write_plot"],
        "routing.evaluation": ["evaluate"],
        "routing.route": ["backup", "route"],
        "routing.result": ["Evaluation", "Result", "SharedRisk"],
        "routing.tradeoffs": ["Tradeoff", "tradeoff"],
        "vulnerability.cuts": ["cuts"],
        "vulnerability.result": ["Cut", "Cuts"],
    }

    def __getattr__(name):
        for module, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(importlib.import_module(f"ninepath.{module}"), name)
                return globals()[name]
        raise AttributeError(f"module 'ninepath' has no attribute {name!r}")

    def __dir__():
        return [*__all__, "__version__"]
