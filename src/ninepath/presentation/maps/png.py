"""A canvas as PNG, through Matplotlib, without touching its global state."""

import io
import warnings

from matplotlib import font_manager, style
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.patches import Circle, PathPatch
from matplotlib.path import Path
from matplotlib.patheffects import withStroke

from ninepath.presentation.drawing import colours
from ninepath.presentation.maps.canvas import Canvas, Shape
from ninepath.presentation.rendering import writable

PIXELS_A_UNIT = 2
POINTS_AN_INCH = 72
_FONTS = ("Helvetica", "Arial", "Liberation Sans", "Noto Sans CJK JP", "Microsoft YaHei")
_OWN_FONT = "DejaVu Sans"


def png(canvas: Canvas) -> bytes:
    with style.context("default"), warnings.catch_warnings():
        # A letter that no font has is drawn as a box, which says as much.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        file = io.BytesIO()
        FigureCanvasAgg(_figure(canvas)).print_png(file)  # type: ignore[no-untyped-call]
    return file.getvalue()


def _figure(canvas: Canvas) -> Figure:
    """One of the canvas's units is a point."""
    inches = canvas.width / POINTS_AN_INCH, canvas.height / POINTS_AN_INCH
    figure = Figure(inches, dpi=POINTS_AN_INCH * PIXELS_A_UNIT)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, canvas.width), ylim=(canvas.height, 0))
    axes.set_axis_off()
    for shape in canvas.shapes:
        axes.add_artist(_patch(shape))
    for dot in canvas.dots:
        axes.add_artist(Circle((dot.at.real, dot.at.imag), dot.radius, fc=dot.fill, ec=dot.edge))
    installed = font_manager.get_font_names()
    fonts = [*(font for font in _FONTS if font in installed), _OWN_FONT]
    for text in canvas.texts:
        axes.text(
            text.at.real,
            text.at.imag,
            writable(text.text),
            family=fonts,
            # Matplotlib's own font is wider than the room that was left.
            size=text.size * (0.9 if fonts[0] == _OWN_FONT else 1),
            color=text.colour,
            weight="bold" if text.bold else "normal",
            ha="center" if text.centred else "left",
            path_effects=[withStroke(linewidth=3, foreground=colours.PAPER)] * text.halo,
            parse_math=False,
        )
    return figure


def _patch(shape: Shape) -> PathPatch:
    closed = shape.fill is not None
    pieces = ([*piece, piece[0]] if closed else piece for piece in shape.pieces)
    path = Path.make_compound_path(
        *(Path([(p.real, p.imag) for p in piece], closed=closed) for piece in pieces)
    )
    colour, width, dashes = shape.stroke or ("none", 0, ())
    return PathPatch(
        path,
        facecolor=shape.fill or "none",
        edgecolor=colour,
        linewidth=width,
        linestyle=(0, [dash / width for dash in dashes]) if dashes else "solid",
        joinstyle="round",
    )
