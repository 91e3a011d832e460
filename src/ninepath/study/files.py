"""Writing the tables and the plots into a folder."""

import os
import tempfile
from collections.abc import Iterator

from ninepath.errors import InputError
from ninepath.formats.files.atomic import atomic_write, check_replaceable
from ninepath.formats.sheets.writing import Grid, write_csv
from ninepath.study.runs import Findings
from ninepath.study.tables import tables_of

FIGURES = {
    "fig10": ("generic", "Generic networks (the paper's Fig. 10)"),
    "fig11": ("SRLG", "SRLG networks (the paper's Fig. 11)"),
    "fig12": ("multi-layer", "Multi-layer networks (the paper's Fig. 12)"),
}


def prepare_folder(folder: str) -> None:
    """Fail now, and not after minutes of work."""
    try:
        os.makedirs(folder, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise InputError(
            f"{folder}: cannot be used as a folder: {error.strerror or error}. "
            "Name another with --output."
        ) from None
    for name in (*(f"{name}.csv" for name in tables_of([])), *(f"{n}.png" for n in FIGURES)):
        check_replaceable(os.path.join(folder, name))


def write_tables(folder: str, findings: list[Findings]) -> Iterator[str]:
    for name, rows in tables_of(findings).items():
        if rows:
            path = os.path.join(folder, f"{name}.csv")
            with atomic_write(path) as file:
                write_csv(file, Grid(list(rows[0]), [list(row.values()) for row in rows]))
            yield path


def write_plots(folder: str, findings: list[Findings]) -> Iterator[str]:
    from ninepath.study.plots import plot

    for name, (kind, title) in FIGURES.items():
        path = os.path.join(folder, f"{name}.png")
        with atomic_write(path) as file:
            plot(file, title, [found for found in findings if found.scenario.kind == kind])
        yield path
