"""`evaluate`: the availability of given paths."""

from collections.abc import Iterable, Sequence

from ninepath.network.failures.correlation import check_correlation
from ninepath.network.kept import attach, derived
from ninepath.network.model import Network
from ninepath.network.paths import PathBook, PathLike, Way
from ninepath.numbers import meets
from ninepath.routing.outcome import (
    LEAST_UNAVAILABILITY,
    UNDERFLOW_NOTE,
    can_underflow,
    figures_of_paths,
)
from ninepath.routing.request import (
    JointAvailability,
    Model,
    Options,
    checked_options,
)
from ninepath.routing.result import Evaluation
from ninepath.routing.scores import Scores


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
    options = checked_options(network, locals())
    check_correlation(network, model)
    return evaluated(options, derived(network, PathBook).connection(paths))


def evaluated(options: Options, ways: Sequence[Way]) -> Evaluation:
    network, model, function = options.network, options.model, options.joint_availability
    scores, links = Scores(network, model, function), [way.links for way in ways]
    down, notes = scores.unavailability(links), scores.notes(links)
    if down < LEAST_UNAVAILABILITY and can_underflow(network, links, model, function):
        down, notes = LEAST_UNAVAILABILITY, (*notes, UNDERFLOW_NOTE)
    missed = missed_goal(down, options.goal)
    figures = figures_of_paths(network, ways[0].source, ways[0].target, links, down, missed, True)
    return attach(Evaluation(*figures, notes), network)


def missed_goal(unavailability: float, goal: float | None) -> float | None:
    return None if goal is None or meets(unavailability, goal) else goal
