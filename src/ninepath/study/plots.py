"""Fig. 10 to 12: acceptance ratio against the number of requests."""

from typing import Any, BinaryIO

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ninepath.routing.request import Method
from ninepath.study.runs import Findings
from ninepath.study.tables import acceptance, request_counts

# Okabe and Ito's colours. The markers differ too, for print.
STYLES: dict[Method, tuple[str, str, str]] = {
    "exact": ("exact", "#000000", "o"),
    "mma": ("MMA", "#D55E00", "s"),
    "mra": ("MRA", "#0072B2", "^"),
    "tra": ("TRA", "#009E73", "v"),
}
COLUMNS = 2
LEAST_SPAN = 0.02


def plot(file: BinaryIO, title: str, panels: list[Findings]) -> None:
    rows = len(panels) // COLUMNS
    figure = Figure(figsize=(9, 1.1 + 2.6 * rows), layout="constrained")
    grid = figure.subplots(rows, COLUMNS, sharex=True, squeeze=False)
    for axes, found in zip(grid.flat, panels, strict=True):
        _panel(axes, found)
    for axes in grid[:, 0]:
        axes.set_ylabel("Acceptance ratio")
    for axes in grid[-1]:
        axes.set_xlabel("Number of requests")
    seeds = len(panels[0].runs["exact"])
    figure.suptitle(title, fontweight="bold")
    figure.legend(
        *grid[0, 0].get_legend_handles_labels(),
        loc="outside lower center",
        ncols=len(STYLES),
        frameon=False,
        title=f"Means of {seeds} seeds with 95% intervals, set side by side. Scales differ.",
    )
    figure.savefig(file, format="png", dpi=90)


def _panel(axes: Any, found: Findings) -> None:
    counts = request_counts(found)
    for place, (method, (label, colour, marker)) in enumerate(STYLES.items()):
        points = [acceptance(found, method, count) for count in counts]
        # Equal ratios would hide each other.
        shift = (place - (len(STYLES) - 1) / 2) * 0.16 * counts[0]
        axes.errorbar(
            [count + shift for count in counts],
            [point.mean for point in points],
            yerr=[[p.mean - p.low for p in points], [p.high - p.mean for p in points]],
            label=label,
            color=colour,
            marker=marker,
            markersize=4.5,
            linewidth=1.1,
            elinewidth=0.7,
        )
    scenario = found.scenario
    model = f", model {scenario.model}" if scenario.kind == "SRLG" else ""
    axes.set_title(f"{scenario.network}, {scenario.targets} targets{model}", fontsize=10)
    low, high = axes.get_ylim()
    low, high = max(0.0, min(low, 1 - LEAST_SPAN)), min(1.0, max(high, LEAST_SPAN))
    axes.set_ylim(low - 0.05 * (high - low), high + 0.05 * (high - low))
    ticks = MaxNLocator(8, steps=[1, 2, 5, 10]).tick_values(low, high)
    axes.set_yticks([tick for tick in ticks if low <= tick <= high + 1e-9])
    axes.set_xticks(counts)
    axes.tick_params(labelsize=9)
    axes.grid(axis="y", color="0.9")
    axes.spines[["top", "right"]].set_visible(False)
