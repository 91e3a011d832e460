"""`evaluate`: the availability of given paths."""

from collections.abc import Iterable

from ninepath.network.joint import all_down
from ninepath.network.model import Network, check_is_network, derived
from ninepath.network.paths import PathBook, PathLike
from ninepath.network.risks import RiskTable
from ninepath.numbers import MINUTES_A_YEAR
from ninepath.routing.outcome import availability_of, shared_risks
from ninepath.routing.result import Evaluation


def evaluate(network: Network, paths: Iterable[PathLike]) -> Evaluation:
    """The exact availability of a connection over these paths, which may overlap.

    >>> import ninepath
    >>> network = ninepath.read("example:cities")
    >>> ninepath.evaluate(network, [["Amsterdam", "Brussels"]]).shared_risks[0].id
    'AMS-BRU'

    A path is a list of nodes, a list of "link:" names, or a path from a result.
    """
    check_is_network(network)
    book = derived(network, PathBook)
    ways = book.connection(paths)
    table = derived(network, RiskTable)
    links = [way.links for way in ways]
    unavailability = all_down(map(table.of_links, links), table.weight)
    evaluation = Evaluation(
        source=book.index.node_ids[ways[0].source],
        target=book.index.node_ids[ways[0].target],
        availability=availability_of(unavailability),
        unavailability=unavailability,
        downtime_minutes=unavailability * MINUTES_A_YEAR,
        paths=tuple(book.path(way.source, way.links) for way in ways),
        shared_risks=shared_risks(network, links),
        notes=(),
    )
    evaluation.__dict__["_network"] = network
    return evaluation
