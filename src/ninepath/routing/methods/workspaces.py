"""The kernels' workspaces, kept with their network."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

from ninepath.network.kept import derived
from ninepath.network.model import Network
from ninepath.routing.request import Request
from ninepath.routing.statement import Statement

Workspace = TypeVar("Workspace")


class Pool(Generic[Workspace]):
    """A thread takes a workspace out while it searches, and then appends it to `idle`."""

    def __init__(self, statement: Statement, build: Callable[[Statement], Workspace]) -> None:
        self.statement = statement
        self.build = build
        self.idle: list[Workspace] = []

    def take(self) -> Workspace:
        try:
            return self.idle.pop()
        except IndexError:
            return self.build(self.statement)


def pool_for(request: Request, build: Callable[[Statement], Workspace]) -> Pool[Workspace]:
    pools = derived(request.network, _no_pools)
    key = build, request.disjoint, request.model
    pool = pools.get(key)
    if pool is None:
        pool = pools[key] = Pool(Statement(request.network, *key[1:]), build)
    return pool


def _no_pools(_: Network) -> dict[object, Pool[Any]]:
    return {}
