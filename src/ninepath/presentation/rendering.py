"""Filling the templates. Every value is escaped, so that users' names stay text."""

import re
from functools import cache
from importlib import resources

import jinja2
from markupsafe import Markup

from ninepath import numbers
from ninepath.presentation.drawing import colours, geometry, labels

# XML cannot hold these even escaped, and UTF-8 cannot hold half of a surrogate pair.
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def render(template: str, **values: object) -> str:
    return writable(_environment().get_template(template).render(values))


def writable(text: str) -> str:
    return _UNWRITABLE.sub("\ufffd", text)


def _verbatim(name: str) -> Markup:
    return Markup(resources.files(__package__).joinpath("templates", name).read_text("utf-8"))


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("ninepath.presentation"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    environment.globals.update(
        verbatim=_verbatim, colours=colours, along=geometry.along, arrowhead=geometry.arrowhead
    )
    environment.filters.update(
        path=geometry.svg_path,
        percent=numbers.percent,
        short=labels.short,
        unit=lambda number: f"{round(number, 2):g}",
    )
    return environment
