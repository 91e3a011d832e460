"""How large and how deep a file may be. docs/formats/README.md states the same figures."""

from ninepath.errors import InputError

MOST_BYTES = 256 * 2**20
"""Of a file, and of a workbook once unpacked."""
MOST_DEPTH = 100
MOST_CELLS = 20_000_000
"""Of a workbook, in the rectangles from each sheet's corner to its last filled cell."""
MOST_WORKBOOK_MEMORY = 2 * 2**30
MOST_ALIASED = 2_000_000
"""Values that YAML aliases or GraphML defaults may stand for, in all."""
MOST_ROUTE_ENTRIES = 10_000_000
"""Links and groups met in following Net2Plan's routes down through its layers."""
MOST_LINE_LETTERS = 2**20
MOST_TITLE_ROWS = 100
"""Filled rows above a table's header."""


def too_large(place: str, what: str = "the file is") -> InputError:
    return InputError(
        f"{place}: {what} larger than the limit of {MOST_BYTES // 2**20} MiB. "
        "Save the network alone in a new file."
    )


def too_deep(place: str) -> InputError:
    return InputError(
        f"{place}: nested deeper than the limit of {MOST_DEPTH} levels. "
        "No network needs that; check that this is the right file."
    )
