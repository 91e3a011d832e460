"""A network or a result in a notebook: the same picture as a plot's."""

from ninepath.report.pictures import Subject, picture
from ninepath.report.plot import network_of
from ninepath.report.rendering import render


def html(subject: Subject) -> str | None:
    """None for a result that has lost its network in a pickle, so that its repr is shown."""
    network = network_of(subject)
    return None if network is None else render("plot.svg", canvas=picture(network, subject))
