"""The demands of an upgrade, as requests on the network that has every project's links."""

from decimal import Decimal
from typing import Any, NamedTuple

from ninepath.design.trials import Deadline, Trial, Works
from ninepath.errors import InputError
from ninepath.network.measures import Measure
from ninepath.network.model import Network
from ninepath.numbers import to_decimal
from ninepath.planning.inputs.entries import Entries, Entry
from ninepath.planning.results import BadDemand
from ninepath.planning.terms import Terms, default_terms
from ninepath.routing.request import Request


class Demand(NamedTuple):
    entry: Entry
    request: Request
    """Without `minimize`, which has no bearing on whether it can be met."""
    minimize: Measure | None
    value: Decimal
    trial: Trial


def checked_demands(
    network: Network, works: Works, entries: Entries, given: dict[str, Any], deadline: Deadline
) -> list[Demand | BadDemand]:
    """`given` has the keywords that stand in for empty cells."""
    entries.require("value", "Choosing projects")
    default_terms(network, {"minimize": given.get("minimize")})
    terms = default_terms(works.widest, {**given, "minimize": None})
    demands: list[Demand | BadDemand] = []
    for entry in entries.rows:
        try:
            request = _request(terms, entry)
        except InputError as error:
            if _is_sound(network, given, entry):
                raise InputError(f"{entry.place}, with the new links: {error}") from None
            demands.append(entry.as_bad(BadDemand, error))
            continue
        minimize: Any = entry.fields.get("minimize", given.get("minimize"))
        value = to_decimal(entry.fields.get("value", 1))
        demands.append(Demand(entry, request, minimize, value, Trial(works, request, deadline)))
    return demands


def _request(terms: Terms, entry: Entry) -> Request:
    if entry.error:
        raise InputError(entry.error)
    for key in ("source", "target"):
        if key not in entry.fields:
            raise InputError(f"'{key}' is missing.")
    amended = terms.amended({**entry.fields, "minimize": None})
    return amended.between(entry.fields["source"], entry.fields["target"])


def _is_sound(network: Network, given: dict[str, Any], entry: Entry) -> bool:
    """Then the fault is a project's, and leaving the demand out would bend the choice."""
    try:
        _request(default_terms(network, {**given, "minimize": None, "avoid": ()}), entry)
    except InputError:
        return False
    return True
