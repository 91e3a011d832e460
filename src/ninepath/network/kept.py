"""What is kept with a network, and the network that is kept with a result."""

from collections.abc import Callable
from typing import Any, TypeVar

from ninepath.network.model import Network

T = TypeVar("T")


def derived(network: Network, build: Callable[[Network], T]) -> T:
    """`build(network)`, made once and kept with the network. For indexes, never for answers."""
    indexes = network._derived
    found: T | None = indexes.get(build)
    if found is None:
        found = indexes[build] = build(network)
    return found


def unchecked_copy(network: Network, indexes: dict[object, Any]) -> Network:
    """The same items, with other things `derived` from them."""
    twin = object.__new__(Network)
    vars(twin).update(vars(network), _derived=indexes)
    return twin


def attach(result: T, network: Network) -> T:
    """Let a result be drawn. The network stays out of its JSON, its pickle and its equality."""
    result.__dict__["_network"] = network
    return result


def network_of(subject: object) -> Network | None:
    return subject if isinstance(subject, Network) else getattr(subject, "_network", None)
