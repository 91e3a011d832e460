"""What is asked of every row, and what one row makes of it."""

from typing import Any

from msgspec.structs import replace

from ninepath.formats.tables import rate_units
from ninepath.network import fields
from ninepath.network.arguments import named
from ninepath.network.failures.risks import RiskTable
from ninepath.network.kept import derived
from ninepath.network.model import Network, check_is_network
from ninepath.numbers import complement
from ninepath.routing.request import Options, amended


class Terms(Options, frozen=True):
    bandwidth: float | None = None
    bandwidth_form: rate_units.Form = "bare"
    states_max_paths: bool = False
    """If not, a circuit is compared with as many paths as it has."""

    @property
    def required_availability(self) -> float | None:
        return None if self.goal is None else complement(self.goal)

    def amended(self, given: dict[str, Any]) -> "Terms":
        terms = amended(self, given)
        if (bandwidth := given.get("bandwidth")) is not None:
            amount = named(
                "bandwidth", fields.number(0), named("bandwidth", rate_units.typed, bandwidth)
            )
            terms = replace(
                terms, bandwidth=amount, bandwidth_form=rate_units.form(bandwidth, None)
            )
        return terms if given.get("max_paths") is None else replace(terms, states_max_paths=True)


def default_terms(network: Network, given: dict[str, Any]) -> Terms:
    """A fault in these, or a missing figure, is one error rather than one on every row."""
    check_is_network(network)
    derived(network, RiskTable)
    return Terms(network).amended(given)
