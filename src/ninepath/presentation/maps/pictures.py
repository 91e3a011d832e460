"""What a still picture of a network, a routing or a list of cuts shows and says."""

from collections.abc import Collection, Iterable, Sequence
from itertools import cycle

from ninepath import numbers
from ninepath.errors import counted
from ninepath.network.kept import derived
from ninepath.network.model import Network
from ninepath.presentation import words
from ninepath.presentation.drawing import colours
from ninepath.presentation.drawing.colours import Stroke
from ninepath.presentation.drawing.geometry import Box
from ninepath.presentation.drawing.scene import Scene
from ninepath.presentation.maps.canvas import Canvas, Map
from ninepath.presentation.maps.curve import curve
from ninepath.presentation.maps.marks import Marker
from ninepath.routing.result import Evaluation, Result
from ninepath.routing.tradeoffs import Tradeoff
from ninepath.vulnerability.result import Cuts

MOST_CUTS_DRAWN = 10
MOST_NODES_SHOWN_WHOLE = 100
MOST_STOPS_NAMED = 16
_LESSER_CUT = Stroke("#c9700a", 3.0)

Subject = Network | Evaluation | Cuts | Tradeoff


def picture(
    network: Network, subject: Subject, goal: float | None = None, remarks: Sequence[str] = ()
) -> Canvas:
    scene = derived(network, Scene)
    if isinstance(subject, Evaluation):
        canvas = _routing(scene, subject, getattr(subject, "required_unavailability", goal))
    elif isinstance(subject, Tradeoff):
        canvas = curve(subject)
    else:
        canvas = _cuts(scene, subject) if isinstance(subject, Cuts) else _network(scene)
    notes = [*remarks, *getattr(subject, "notes", ()), *network.assumptions]
    notes.append("" if isinstance(subject, Tradeoff) else scene.places.note)
    canvas.height += 4
    canvas.write(" ".join(filter(None, notes)), 11, colours.MUTED)
    canvas.height += 16
    return canvas


def _headed(title: str, line: str) -> Canvas:
    canvas = Canvas(title)
    canvas.write(title, 19)
    canvas.write(line)
    return canvas


def _network(scene: Scene) -> Canvas:
    canvas = _headed(scene.network.name or "Network", words.contents(scene.network))
    drawn = Map(canvas, scene, scene.places.frame)
    _fibre(drawn, scene)
    for trace in sorted(scene.links, key=lambda trace: trace.band.width):
        drawn.line(trace, Stroke(trace.band.colour, trace.width * scene.weight))
    _nodes(drawn, scene, colours.INK)
    canvas.legend((band.label, Stroke(band.colour, band.width + 1)) for band in scene.legend())
    canvas.write(
        "A link's colour is the availability that it reaches, with its nodes, groups and spans."
        + " Dotted: fibre spans." * bool(scene.spans),
        11,
        colours.MUTED,
    )
    return canvas


def _fibre(drawn: Map, scene: Scene) -> None:
    for trace in scene.spans:
        if trace.kind == "span":
            drawn.line(trace, Stroke(colours.FADED.colour, 1, (1.5, 2.5)))


def _backdrop(canvas: Canvas, scene: Scene, about: Collection[int]) -> Map:
    """The network in grey. A large one is cropped to the nodes that the picture is about."""
    view = scene.places.frame
    if about and len(scene.degrees) > MOST_NODES_SHOWN_WHOLE and not scene.places.wraps:
        box = Box.around(scene.places.points[node] for node in about)
        view = box.grown(20 + box.width / 12, 20 + box.height / 12).at_least(240, 160)
    drawn = Map(canvas, scene, view)
    _fibre(drawn, scene)
    for trace in scene.links:
        drawn.line(trace, colours.FADED)
    return drawn


def _nodes(
    drawn: Map, scene: Scene, colour: str, strong: Sequence[int] = (), also: Iterable[int] = ()
) -> None:
    for node, degree in enumerate(scene.degrees):
        radius = (3.8 if degree else 2.6) * scene.weight
        if node in scene.places.guessed:
            drawn.dot(node, radius, colours.PAPER, colour)
        else:
            drawn.dot(node, radius, colour)
    by_links = sorted(range(len(scene.degrees)), key=lambda node: -scene.degrees[node])
    first = [*strong, *also]
    others = [] if first and len(by_links) > MOST_NODES_SHOWN_WHOLE else by_links
    drawn.name([*first, *others], set(strong))


def _routing(scene: Scene, result: Evaluation, goal: float | None) -> Canvas:
    marks = derived(scene.network, Marker).of_paths(result)
    figure = f"Availability {words.figure(result.unavailability, goal)}." * bool(result.paths)
    line = f"{words.verdict(result, goal)} {figure}".strip()
    if isinstance(result, Result) and result.timed_out and result.unavailability_bound > 0:
        line += f" No paths do better than {numbers.bound_percent(result.unavailability_bound)}."
    canvas = _headed(f"{result.source} to {result.target}", line)
    stops = [node for path in marks.paths for link in path for node in scene.ends[link]]
    drawn = _backdrop(canvas, scene, [*marks.ends, *stops])
    for link in marks.shared_links:
        drawn.line(scene.links[link], colours.SHARED, arrow=False)
    for node in marks.shared_nodes:
        drawn.dot(node, 10, colours.SHARED.colour, colours.INK)
    for path, links, stroke in zip(result.paths, marks.paths, cycle(colours.PATHS), strict=False):
        for link in links:
            drawn.line(scene.links[link], stroke)
        names = list(path.nodes)
        if len(names) > MOST_STOPS_NAMED:
            names[MOST_STOPS_NAMED // 2 : -MOST_STOPS_NAMED // 2 + 1] = ["…"]
        canvas.write(f"{' > '.join(names)} ({words.measures(path)})", key=stroke)
    _nodes(drawn, scene, colours.MUTED, marks.ends, stops)
    for node in marks.ends:
        drawn.dot(node, 6.5, colours.INK)
    key = colours.SHARED if marks.shared_links or marks.shared_nodes else None
    canvas.write(" ".join(words.sharing(scene.network, result)), key=key)
    return canvas


def _cuts(scene: Scene, found: Cuts) -> Canvas:
    pair = [name for name in (found.source, found.target) if name is not None]
    shown = found.cuts[:MOST_CUTS_DRAWN]
    scope = " to ".join(pair) or scene.network.name or "Whole network"
    what = f"the likeliest cut{'s' * (len(shown) > 1)}" if shown else "no cut"
    canvas = _headed(f"{scope}: {what}", _standing(found, len(shown)))
    marks = list(map(derived(scene.network, Marker).of_cut, shown))
    ends = [scene.index.position["node"][name] for name in pair]
    touched = [node for mark in marks for link in mark.links for node in scene.ends[link]]
    drawn = _backdrop(canvas, scene, [*ends, *touched] if pair else ())
    lost = marks[0].cut_off if marks else ()
    # Before the badges, which would take their room.
    drawn.name([*ends, *lost], {*ends, *lost})
    strokes = [colours.DOWN, *[_LESSER_CUT] * (len(shown) - 1)]
    for mark, stroke in reversed(list(zip(marks, strokes, strict=False))):
        for link in mark.links:
            drawn.line(scene.links[link], stroke)
    for rank, (cut, mark, stroke) in enumerate(zip(shown, marks, strokes, strict=False), 1):
        for link in mark.links:
            drawn.badge(scene.links[link], str(rank), stroke.colour)
        canvas.write(f"Cut {rank}, {words.cut_summary(cut)}", key=stroke)
    _nodes(drawn, scene, colours.MUTED, [*ends, *lost], touched)
    for node in ends:
        drawn.dot(node, 7, colours.INK)
    for node in lost:
        drawn.dot(node, 5, colours.DOWN.colour)
    return canvas


def _standing(found: Cuts, drawn: int) -> str:
    sentences = [
        "Not proved: other cuts may be likelier." if found.status == "unproved" else "Proved.",
        "By the paper's model." * (found.model == "paper"),
        f"The first {drawn} of {counted(len(found.cuts), 'cut')}." * (drawn < len(found.cuts)),
        "Red nodes are those that the first one cuts off." * bool(drawn),
    ]
    return " ".join(filter(None, sentences))
