"""`evaluate`: the availability of given paths."""

from collections.abc import Iterable

from ninepath.network.correlation import check_correlation
from ninepath.network.model import Network, attach, derived
from ninepath.network.paths import PathBook, PathLike
from ninepath.numbers import MINUTES_A_YEAR
from ninepath.routing.outcome import (
    LEAST_UNAVAILABILITY,
    UNDERFLOW_NOTE,
    availability_of,
    can_underflow,
)
from ninepath.routing.request import (
    JointAvailability,
    Model,
    checked_options,
)
from ninepath.routing.result import Evaluation
from ninepath.routing.scores import Scores
from ninepath.routing.shared_risks import shared_risks


def evaluate(
    network: Network,
    paths: Iterable[PathLike],
    *,
    model: Model = "independent",
    joint_availability: JointAvailability | None = None,
) -> Evaluation:
    """The exact availability of a connection over these paths, which may overlap.

    >>> import ninepath
    >>> network = ninepath.read("example:cities")
    >>> ninepath.evaluate(network, [["Amsterdam", "Brussels"]]).shared_risks[0].id
    'AMS-BRU'

    A path is a list of nodes, a list of "link:" names, or a path from a result. `model` and
    `joint_availability` are as in `route`.
    """
    checked_options(network, locals())
    check_correlation(network, model)
    book = derived(network, PathBook)
    ways = book.connection(paths)
    scores = Scores(network, model, joint_availability)
    links = [way.links for way in ways]
    unavailability, notes = scores.unavailability(links), scores.notes(links)
    if unavailability < LEAST_UNAVAILABILITY and can_underflow(
        network, links, model, joint_availability
    ):
        unavailability, notes = LEAST_UNAVAILABILITY, (*notes, UNDERFLOW_NOTE)
    evaluation = Evaluation(
        source=book.index.node_ids[ways[0].source],
        target=book.index.node_ids[ways[0].target],
        availability=availability_of(unavailability),
        unavailability=unavailability,
        downtime_minutes=unavailability * MINUTES_A_YEAR,
        paths=tuple(book.path(way.source, way.links) for way in ways),
        shared_risks=shared_risks(network, links),
        notes=notes,
    )
    return attach(evaluation, network)
