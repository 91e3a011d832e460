"""Where each node goes: by its latitude and longitude, by its x and y, or by the layout."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

from ninepath.errors import counted
from ninepath.network.model import Network
from ninepath.presentation.drawing import globe, layout
from ninepath.presentation.drawing.geometry import Box, thinned

SIZE = 1000.0
"""The longer side of what is placed, in the map's units."""
LEAST_SHARE_PLACED = 0.25
LEAST_DEGREES_FOR_LAND = 1.0
"""On a smaller map, these coastlines are too coarse to say which side a site is on."""

Ends = Sequence[tuple[int, int]]


class Places(NamedTuple):
    points: list[complex]
    guessed: frozenset[int]
    """The nodes with no coordinates, on a map where others have them."""
    frame: Box
    extent: Box
    """How far the map goes on around the frame."""
    wraps: bool
    """The frame goes right round the globe, so a line may leave one side and enter the other."""
    land: list[list[complex]]
    note: str


def places(network: Network, ends: Ends) -> Places:
    near: list[list[int]] = [[] for _ in network.nodes]
    for one, other in sorted({(min(pair), max(pair)) for pair in ends}):
        near[one].append(other)
        near[other].append(one)
    nodes = list(enumerate(network.nodes))
    on_globe = {
        number: globe.projected(node.lat, node.lon)
        for number, node in nodes
        if node.lat is not None and node.lon is not None
    }
    on_plane = {n: complex(a.x, -a.y) for n, a in nodes if a.x is not None and a.y is not None}
    if _are_enough(on_globe, len(nodes)):
        return _geographic(on_globe, near, ends)
    if _are_enough(on_plane, len(nodes)):
        return _framed(on_plane, near)
    note = "The layout is automatic: it shows what is linked, not where it lies."
    return _framed(layout.arranged(near, range(len(nodes))), near)._replace(note=note)


def _are_enough(fixed: dict[int, complex], count: int) -> bool:
    return len(set(fixed.values())) > 1 and len(fixed) >= LEAST_SHARE_PLACED * count


def _scale(fixed: dict[int, complex]) -> tuple[complex, float]:
    box = Box.around(fixed.values())
    return box.corner, SIZE / (max(box.width, box.height) or 1)


def _framed(fixed: dict[int, complex], near: layout.Neighbours) -> Places:
    corner, scale = _scale(fixed)
    placed = _fanned({node: (point - corner) * scale for node, point in fixed.items()})
    guessed = frozenset(range(len(near))) - placed.keys()
    note = ""
    if guessed:
        placed = layout.completed(near, placed, min(18, SIZE / 4 / math.sqrt(len(near))))
        note = f"Hollow: {counted(len(guessed), 'node')} with no coordinates, placed automatically."
    points = [placed[node] for node in range(len(near))]
    margin = SIZE * (0.13 if len(points) < 16 else 0.05)
    frame = Box.around(points).grown(margin * 1.3, margin).at_least(SIZE, SIZE * 0.45)
    return Places(points, guessed, frame, frame.grown(SIZE, SIZE), False, [], note)


def _fanned(placed: dict[int, complex]) -> dict[int, complex]:
    """Nodes on one spot go round it, so that zooming in parts them."""
    spots: dict[complex, list[int]] = {}
    for node, point in placed.items():
        spots.setdefault(complex(round(point.real, 1), round(point.imag, 1)), []).append(node)
    for nodes in spots.values():
        for turn, node in enumerate(nodes if len(nodes) > 1 else ()):
            placed[node] += cmath.rect(2 + math.sqrt(len(nodes)), math.tau * turn / len(nodes))
    return placed


def _geographic(given: dict[int, complex], near: layout.Neighbours, ends: Ends) -> Places:
    lines = [(one, other) for one, other in ends if one in given and other in given]
    west = globe.seam(
        (point.real for point in given.values()),
        ((given[one].real, given[other].real) for one, other in lines),
    )
    fixed = {n: complex(west + (at.real - west) % 360, at.imag) for n, at in given.items()}
    found, (corner, scale) = _framed(fixed, near), _scale(fixed)
    if any(abs((fixed[one] - fixed[other]).real) > 180 for one, other in lines):
        left, right = (west - corner.real) * scale, (west + 360 - corner.real) * scale
        found = found._replace(
            frame=found.frame._replace(left=left, right=right),
            extent=found.extent._replace(left=left, right=right),
            wraps=True,
        )
    if SIZE / scale < LEAST_DEGREES_FOR_LAND:
        return found
    left, top, right, bottom = (side / scale for side in found.extent)
    region = Box.around([corner + complex(left, top), corner + complex(right, bottom)])
    rings = (thinned([(p - corner) * scale for p in ring], 0.7) for ring in globe.land_in(region))
    return found._replace(land=[ring for ring in rings if len(ring) > 2])
