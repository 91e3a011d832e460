"""A price list as a curve: the availability that each total buys."""

import math

from ninepath import numbers
from ninepath.errors import counted
from ninepath.presentation import words
from ninepath.presentation.drawing import colours
from ninepath.presentation.drawing.colours import Stroke
from ninepath.presentation.maps.canvas import MARGIN, WIDTH, Canvas, Dot, Shape, Text
from ninepath.routing.tradeoffs import Tradeoff

HEIGHT = 380.0
LEFT, RIGHT = 130.0, WIDTH - 2 * MARGIN
MOST_LABELLED = 12
_GRID = Stroke(colours.COAST, 0.8)
_CURVE = Stroke(colours.PATHS[0].colour, 2.5)
_AT_LEAST = Stroke(_CURVE.colour, 1.5, (4, 4))


def curve(prices: Tradeoff) -> Canvas:
    title = f"{prices.source} to {prices.target}: availability by {prices.minimize}"
    canvas = Canvas(title)
    canvas.write(title, 19)
    proof = "all proved" if prices.complete else "not all proved"
    proof += " (unproved in grey)" * any(option.timed_out for option in prices.options)
    canvas.write(f"{counted(len(prices.options), 'option')}, {proof}.")
    is_whole = prices.step == 1 or len(prices.options) < 2
    if not is_whole:
        canvas.write(words.skipped_options(prices.step))
    if not prices.options:
        return canvas
    axes = _Axes(canvas, prices)
    spots = [axes.at(option.total or 0, option.unavailability) for option in prices.options]
    corners = [spots[0]]
    for spot in spots[1:]:
        corners += [complex(spot.real, corners[-1].imag), spot]
    # Only a whole, proved list shows the best that every total buys.
    stroke = _CURVE if is_whole and prices.complete else _AT_LEAST
    canvas.shapes.append(Shape([[*corners, complex(RIGHT, spots[-1].imag)]], stroke))
    labelled = math.inf
    for number, (option, spot) in enumerate(zip(prices.options, spots, strict=True), 1):
        colour = colours.MUTED if option.timed_out else _CURVE.colour
        if len(spots) > MOST_LABELLED:
            canvas.dots.append(Dot(spot, 3.5, colour))
            continue
        canvas.dots.append(Dot(spot, 9, colour))
        canvas.texts.append(Text(spot + 3.7j, str(number), 10.5, colours.PAPER, True, True))
        if labelled - spot.imag > 14:
            total = words.total(option.total or 0, prices.minimize)
            label = f"{numbers.percent(option.unavailability)} for {total}"
            canvas.texts.append(Text(spot - 74 - 12j, label, 11.5, centred=True, halo=True))
            labelled = spot.imag
    return canvas


class _Axes:
    """The total across, from 0, and whole nines upward."""

    def __init__(self, canvas: Canvas, prices: Tradeoff) -> None:
        nines = [-math.log10(o.unavailability) for o in prices.options if o.unavailability > 0]
        self._least = math.floor(min(nines, default=0))
        self._most = math.floor(max(nines, default=0)) + 1
        self._dearest = 1.08 * (prices.options[-1].total or 1)
        self._top = canvas.height + 36
        for count in range(self._least, self._most + 1):
            left = self.at(0, 10.0**-count)
            canvas.shapes.append(Shape([[left, complex(RIGHT, left.imag)]], _GRID))
            label = numbers.target_percent(10.0**-count) if count else "0%"
            canvas.texts.append(Text(complex(MARGIN, left.imag), label, 12))
            downtime = f"{numbers.minutes(10.0**-count)} min a year"
            canvas.texts.append(Text(complex(MARGIN, left.imag + 13), downtime, 10, colours.MUTED))
        step = _round_step(self._dearest)
        for tick in range(int(self._dearest / step) + 1):
            foot = self.at(tick * step, 10.0**-self._least)
            canvas.shapes.append(Shape([[foot, complex(foot.real, self._top)]], _GRID))
            label = words.total(tick * step, prices.minimize)
            canvas.texts.append(Text(foot + 20j, label, 12, centred=True))
        canvas.height = self._top + HEIGHT + 30

    def at(self, total: float, unavailability: float) -> complex:
        """What is never down lies on the top line."""
        nines = -math.log10(unavailability) if unavailability > 0 else self._most
        down = (self._most - nines) / (self._most - self._least)
        return complex(LEFT + (RIGHT - LEFT) * total / self._dearest, self._top + HEIGHT * down)


def _round_step(span: float) -> float:
    unit = 10.0 ** math.floor(math.log10(span / 4))
    return next(unit * factor for factor in (1, 2, 5, 10) if span / (unit * factor) <= 9)
