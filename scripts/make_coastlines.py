"""Remake the report's coastlines from the npm package world-atlas.

npm pack world-atlas@2.0.2
python scripts/make_coastlines.py world-atlas-2.0.2.tgz
"""

import json
import sys
import tarfile
from itertools import pairwise
from pathlib import Path

OUTPUT = Path(__file__).parents[1] / "src/ninepath/presentation/drawing/coastlines.json"
STEPS_A_DEGREE = 100
TOLERANCE_DEGREES = 0.015
CREDIT = (
    "Natural Earth 4.1.0, land at 1:50 million, in the public domain. Simplified from "
    "land-50m.json in world-atlas 2.0.2, whose licence follows."
)


def arcs_of(topology: dict) -> list[list[complex]]:
    """TopoJSON stores each point as a step from the one before, on a grid."""
    (wide, high), (west, south) = (topology["transform"][key] for key in ("scale", "translate"))
    arcs = []
    for steps in topology["arcs"]:
        x = y = 0
        arcs.append([])
        for across, up in steps:
            x, y = x + across, y + up
            arcs[-1].append(complex(west + x * wide, south + y * high))
    return arcs


def unwrapped(ring: list[complex]) -> list[complex]:
    """With no jump at the date line. Antarctica goes right round, and is closed by the pole."""
    points = ring[:1]
    for point in ring[1:]:
        points.append(point + 360 * round((points[-1] - point).real / 360))
    if abs(points[-1] - points[0]) > 180:
        points += [complex(points[-1].real, -90), complex(points[0].real, -90), points[0]]
    return points


def simplified(points: list[complex]) -> list[complex]:
    """By Douglas and Peucker's method."""
    first, chord = points[0], points[-1] - points[0]
    away = [abs(((p - first) / chord).imag * chord) if chord else abs(p - first) for p in points]
    if max(away) <= TOLERANCE_DEGREES:
        return [first, points[-1]]
    far = away.index(max(away))
    return simplified(points[: far + 1])[:-1] + simplified(points[far:])


def as_steps(ring: list[complex]) -> list[int]:
    grid = [(round(p.real * STEPS_A_DEGREE), round(p.imag * STEPS_A_DEGREE)) for p in ring]
    return [b - a for old, new in pairwise([(0, 0), *grid]) for a, b in zip(old, new, strict=True)]


def main(package: str) -> None:
    with tarfile.open(package) as archive:
        topology = json.load(archive.extractfile("package/land-50m.json"))
        licence = archive.extractfile("package/LICENSE").read().decode()
    arcs, rings = arcs_of(topology), []
    for polygon in topology["objects"]["land"]["geometries"][0]["arcs"]:
        for numbers in polygon:
            ring = [p for n in numbers for p in (arcs[n] if n >= 0 else arcs[~n][::-1])]
            ring = simplified(unwrapped(ring))[:-1]
            if len(ring) > 2 and max(point.imag for point in ring) > -85:
                rings.append(as_steps(ring))
    data = {"credit": CREDIT, "licence": licence, "steps_a_degree": STEPS_A_DEGREE, "rings": rings}
    OUTPUT.write_text(json.dumps(data, separators=(",", ":")) + "\n")


if __name__ == "__main__":
    main(sys.argv[1])
