"""A still picture as a list of shapes, which SVG and PNG are both written from."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from ninepath.presentation.drawing import colours, labels
from ninepath.presentation.drawing.colours import Stroke
from ninepath.presentation.drawing.geometry import Box, Points, along, arrowhead, clipped
from ninepath.presentation.drawing.scene import Scene, Trace

WIDTH = 900.0
MARGIN = 20.0
LEAST_MAP_HEIGHT, MOST_MAP_HEIGHT = 320.0, 640.0
MOST_LABELS = 90


class Shape(NamedTuple):
    pieces: Sequence[Points]
    stroke: Stroke | None
    fill: str | None = None


class Dot(NamedTuple):
    at: complex
    radius: float
    fill: str
    edge: str = colours.PAPER


class Text(NamedTuple):
    at: complex
    """Of the baseline."""
    text: str
    size: float = 13
    colour: str = colours.INK
    bold: bool = False
    centred: bool = False
    halo: bool = False


class Canvas:
    """Filled from the top down. Shapes lie under dots, and dots under texts."""

    def __init__(self, title: str) -> None:
        self.title = title
        self.width, self.height = WIDTH, MARGIN / 2
        self.shapes: list[Shape] = []
        self.dots: list[Dot] = []
        self.texts: list[Text] = []

    def write(
        self, text: str, size: float = 13, colour: str = colours.INK, key: Stroke | None = None
    ) -> None:
        """A paragraph, after a sample of the line that it explains."""
        left = MARGIN + (40 if key else 0)
        if key:
            self._sample(complex(MARGIN, self.height + size * 1.15), key)
        for line in _wrapped(text, size, WIDTH - MARGIN - left):
            self.height += size * 1.5
            self.texts.append(Text(complex(left, self.height), line, size, colour, size > 15))

    def legend(self, entries: Iterable[tuple[str, Stroke]]) -> None:
        self.height += 20
        left = MARGIN
        for text, stroke in entries:
            self._sample(complex(left, self.height - 4), stroke)
            self.texts.append(Text(complex(left + 36, self.height), text, 12))
            left += 56 + labels.text_width(text, 12)

    def _sample(self, start: complex, stroke: Stroke) -> None:
        self.shapes.append(Shape([[start, start + 30]], stroke))


class Map:
    """The part of a scene in `view`, as the next block of a canvas."""

    def __init__(self, canvas: Canvas, scene: Scene, view: Box) -> None:
        self._canvas, self._scene = canvas, scene
        height = max(LEAST_MAP_HEIGHT, min(MOST_MAP_HEIGHT, WIDTH * view.height / view.width))
        self._scale = min(WIDTH / view.width, height / view.height)
        self._corner = view.at_least(WIDTH / self._scale, height / self._scale).corner
        self._box = box = Box(0, canvas.height + 14, WIDTH, canvas.height + 14 + height)
        self._taken: list[Box] = []
        self._named: set[int] = set()
        canvas.height = box.bottom + 6
        corners = [
            box.corner,
            box.corner + WIDTH,
            box.corner + WIDTH + height * 1j,
            box.bottom * 1j,
        ]
        canvas.shapes.append(
            Shape([corners], None, colours.SEA if scene.places.land else "#f6f8fa")
        )
        if land := self._seen(scene.places.land, closed=True):
            canvas.shapes.append(Shape(land, Stroke(colours.COAST, 0.6), colours.LAND))

    def _at(self, point: complex) -> complex:
        return (point - self._corner) * self._scale + self._box.corner

    def _seen(self, pieces: Iterable[Points], closed: bool = False) -> list[Points]:
        kept = (clipped(list(map(self._at, piece)), self._box, closed=closed) for piece in pieces)
        return [piece for piece in kept if len(piece) > 1]

    def line(self, trace: Trace, stroke: Stroke, arrow: bool = True) -> None:
        if pieces := self._seen(trace.pieces):
            self._canvas.shapes.append(Shape(pieces, stroke))
            if arrow and self._scene.network.directed and trace.kind == "link":
                middle, heading = along(pieces[0], 0.62)
                head = arrowhead(middle, heading * (3 + stroke.width))
                self._canvas.shapes.append(Shape([head], None, stroke.colour))

    def badge(self, trace: Trace, text: str, colour: str) -> None:
        for piece in self._seen(trace.pieces)[:1]:
            spots = [along(piece, share)[0] for share in (0.5, 0.3, 0.7, 0.15, 0.85)]
            middle, heading = along(piece, 0.5)
            beside = [middle + heading * away for away in (14j, -14j, 30j, -30j)]
            # On a short link it would hide what it points at.
            spots = beside if abs(piece[-1] - piece[0]) < 36 else spots + beside
            clear = [at for at in spots if not any(b.grown(6, 6).holds(at) for b in self._taken)]
            for at in clear[:1]:
                self._canvas.dots.append(Dot(at, 8, colour))
                self._canvas.texts.append(Text(at + 3.7j, text, 10.5, colours.PAPER, True, True))
                self._taken.append(Box.around([at]).grown(10, 10))

    def dot(self, node: int, radius: float, fill: str, edge: str = colours.PAPER) -> None:
        at = self._at(self._scene.places.points[node])
        if self._box.holds(at):
            self._canvas.dots.append(Dot(at, radius, fill, edge))

    def name(self, nodes: Sequence[int], strong: Collection[int]) -> None:
        """As many as there is room for, in this order."""
        scene = self._scene
        spots = {node: self._at(scene.places.points[node]) for node in nodes}
        shown = [node for node, at in spots.items() if self._box.holds(at)][:MOST_LABELS]
        dots = {node: Box.around([spots[node]]) for node in shown}
        for node in [node for node in shown if node not in self._named]:
            text, bold = labels.short(scene.index.node_ids[node]), node in strong
            size = 12.5 if bold else 11
            room = complex(labels.text_width(text, size) + 4 + len(text) * bold / 2, size + 2)
            others = [dot for other, dot in dots.items() if other != node]
            # Best of all is a place where it cannot be taken for another node's name.
            for away in (13, 5, 0) if bold else (13, 5):
                taken = [*self._taken, *(dot.grown(away, away / 2) for dot in others if away)]
                if box := labels.first_clear(
                    spots[node], room, scene.sides[node], taken, self._box
                ):
                    at = complex(box.left + box.width / 2, box.bottom - 3)
                    colour = colours.INK if bold or not strong else colours.MUTED
                    self._canvas.texts.append(Text(at, text, size, colour, bold, True, True))
                    self._taken.append(box.grown(2, 1))
                    self._named.add(node)
                    break


def _wrapped(text: str, size: float, width: float) -> list[str]:
    lines: list[str] = []
    for word in text.split(" ") if text else ():
        if lines and labels.text_width(f"{lines[-1]} {word}", size) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines
