"""`write_plot`: a still map in a file."""

import os
from collections.abc import Sequence

from ninepath import extras
from ninepath.errors import InputError
from ninepath.formats.files.atomic import atomic_write
from ninepath.formats.files.source import FilePath, path_text
from ninepath.network.kept import network_of
from ninepath.network.model import Network
from ninepath.presentation.maps.pictures import Subject, picture
from ninepath.presentation.rendering import render


def write_plot(subject: Subject, path: FilePath) -> None:
    """Draw a network, or the result of `route`, `backup`, `evaluate`, `cuts` or `tradeoff`.

    The file is .svg or .png. PNG needs the extra `plot`.
    """
    network = network_of(subject)
    if network is None:
        raise InputError(
            f"{subject!r:.80} cannot be drawn. Give a network, or a result that was computed in "
            "this process: a pickled one has lost its network."
        )
    save(path, network, subject)


def checked_format(path: FilePath) -> str:
    name = path_text(path)
    extension = os.path.splitext(name)[1].lower()
    if extension not in (".svg", ".png"):
        raise InputError(f"{name}: name a file that ends in .svg or .png for the plot.")
    if extension == ".png":
        extras.require("matplotlib", "plot", "A PNG plot (unlike SVG)")
    return extension


def save(
    path: FilePath,
    network: Network,
    subject: Subject,
    goal: float | None = None,
    remarks: Sequence[str] = (),
) -> None:
    extension = checked_format(path)
    canvas = picture(network, subject, goal, remarks)
    if extension == ".png":
        from ninepath.presentation.maps.png import png

        content = png(canvas)
    else:
        content = render("plot.svg", canvas=canvas).encode()
    with atomic_write(path) as file:
        file.write(content)


def html(subject: Subject) -> str | None:
    """For a notebook. None for a result that has lost its network in a pickle."""
    network = network_of(subject)
    return None if network is None else render("plot.svg", canvas=picture(network, subject))
