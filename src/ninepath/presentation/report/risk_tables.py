"""The tables of cuts, fixes, groups, links, spans and loads."""

from collections.abc import Mapping, Sequence

from ninepath import numbers
from ninepath.errors import counted
from ninepath.network.failures.risks import RiskTable
from ninepath.network.items import Kind, Link
from ninepath.network.kept import derived
from ninepath.network.model import Network, figures_of
from ninepath.planning.overview import Analysis, Connections, Ranking
from ninepath.presentation import words
from ninepath.presentation.drawing.scene import Scene
from ninepath.presentation.report import table_parts
from ninepath.presentation.report.loads import Load, bandwidth
from ninepath.presentation.report.selections import Choices
from ninepath.presentation.report.table_parts import Cell, Column, Row, Table

MOST_FIXES = 100
NOUNS: dict[Connections, str] = {
    "met": "met demand",
    "unmet": "unmet, unblocked demand",
    "circuits": "circuit",
    "pairs": "pair",
}
_RANK = Column("#")
_MINUTES = Column("Minutes a year", is_figure=True)


def cuts(analysis: Analysis, choices: Choices) -> Table:
    found, shown = analysis.cuts, []
    for rank, cut in enumerate(found.cuts, 1):
        side = counted(len(cut.cut_off), "node") if len(cut.cut_off) > 4 else ""
        cells = (
            table_parts.count(rank),
            Cell(words.few(cut.cut_off), side),
            Cell(words.few(cut.links, 5)),
            Cell(cut.cause),
            Cell(numbers.minutes(cut.probability), order=cut.probability),
        )
        shown.append(Row(cells, choices.cut(rank, cut)))
    lead = "A cut is a set of links that splits the network when all are down at once."
    if analysis.min_side > 1:
        lead += f" Only those that isolate {analysis.min_side:,} or more nodes are listed."
    if shown and found.complete:
        lead += " It is proved that none left out is likelier."
    columns = (_RANK, Column("Cuts off"), Column("Links lost"), Column("Likeliest cause"), _MINUTES)
    return Table(
        "cuts", "Likeliest cuts", " ".join([lead, *found.notes]), columns, shown, is_ranked=True
    )


def scope(ranking: Ranking) -> str:
    where = " of the heat map" * (ranking.of == "pairs")
    return f"{counted(ranking.connections, NOUNS[ranking.of])}{where}"


def fixes(ranking: Ranking, first: bool, choices: Choices) -> Table:
    noun, shown = NOUNS[ranking.of], []
    for rank, fix in enumerate(ranking.fixes[:MOST_FIXES], 1):
        saved = words.minutes(fix.saved_minutes)
        remark = (
            f"If it never failed, that would save {saved} minutes a year, summed over "
            f"{counted(fix.services, noun)}."
        )
        cells = (
            table_parts.count(rank),
            Cell(
                words.sentence(words.thing(fix.kind, fix.id)),
                _place(choices.network, fix.kind, fix.id),
            ),
            table_parts.count(fix.services),
            Cell(_share(fix.saved_minutes, ranking.downtime_minutes), order=fix.saved_minutes),
            Cell(saved, order=fix.saved_minutes),
        )
        shown.append(Row(cells, choices.failure(fix.kind, fix.id, [remark])))
    lead = (
        f"What it would save if one risk never failed, out of "
        f"{words.minutes(ranking.downtime_minutes)} minutes a year summed over "
        f"{scope(ranking)}. Two fixes may save less than their sum. Nothing is rerouted or "
        "priced here; the command ninepath upgrade chooses what to build with a budget."
    )
    if len(ranking.fixes) > MOST_FIXES:
        lead += f" These are the first {MOST_FIXES} of {len(ranking.fixes):,}."
    helped = Column(f"{noun.split()[-1].capitalize()}s helped", is_figure=True)
    columns = (_RANK, Column("Fix"), helped, Column("Downtime saved", True), _MINUTES)
    name = "fixes" if first else f"fixes-{noun.replace(' ', '-')}s"
    return Table(name, f"Fixes for {noun}s", lead, columns, shown, 10 if first else 5, True)


def _share(part: float, whole: float) -> str:
    """Rounded down, but for the noise of a float."""
    tenths = int(1000 * part / whole * (1 + numbers.TIE)) if whole else 0
    return f"{tenths / 10:.1f}%" if tenths else "under 0.1%"


def _place(network: Network, kind: Kind, name: str) -> str:
    table = derived(network, RiskTable)
    if kind in ("node", "risk"):
        return counted(len(table.links_hit[table.index.risk_number(kind, name)]), "link")
    line = (network.links if kind == "link" else network.spans)[table.index.position[kind][name]]
    return f"{line.source} to {line.target}"


def groups(network: Network, choices: Choices) -> Table:
    table, shown = derived(network, RiskTable), []
    down = {
        g.id: table.unavailability[table.index.risk_number("risk", g.id)] for g in network.risks
    }
    for name in sorted(down, key=lambda name: -down[name]):
        choice = choices.failure("risk", name)
        marks = choices.all[choice].marks
        lost = [table.index.node_ids[node] for node in marks.cut_off]
        cells = (
            Cell(name),
            Cell(words.few(lost) or "–", order=len(lost)),
            table_parts.count(len(marks.links)),
            table_parts.availability(down[name]),
        )
        shown.append(Row(cells, choice))
    columns = (
        Column("Group"),
        Column("Cuts off"),
        Column("Links", True),
        Column("Availability", True),
    )
    lead = (
        "A group is a duct, a site or a region whose links share its risk, and fail together. "
        "The weakest come first."
    )
    return Table("groups", "Groups", lead, columns, shown, first_rows=5)


def lines(network: Network, kind: Kind, choices: Choices) -> Table:
    scene, figures = derived(network, Scene), figures_of(network)
    traces = scene.links if kind == "link" else scene.spans[: len(network.spans)]
    shown = []
    for trace in sorted(traces, key=lambda trace: -(trace.unavailability or 0)):
        item, length = trace.item, figures.length_km[kind][trace.number]
        own = figures.of[kind][trace.number]
        cells: Sequence[Cell] = (
            Cell(item.id, f"{item.source} to {item.target}"),
            Cell("–", order=-1) if length is None else Cell(words.kilometres(length), order=length),
            table_parts.amount(item.cost if isinstance(item, Link) else None),
            Cell("–", order=0)
            if own.origin == "spans"
            else table_parts.availability(own.unavailability or 0),
            table_parts.availability(trace.unavailability or 0),
        )
        shown.append(Row(cells, choices.of_things[kind, item.id]))
    figure_titles = ("Length", "Cost", "On its own", "With all it needs")
    columns = (Column(kind.capitalize()), *(Column(title, True) for title in figure_titles))
    lead = "The weakest come first. The last column, which is on the map too, counts its nodes"
    lead += ", groups and spans." if kind == "link" and network.spans else " and groups."
    title = "Links" if kind == "link" else "Fibre spans"
    return table_parts.trimmed(Table(f"{kind}s", title, lead, columns, shown, 5), "Cost")


def loads(analysis: Analysis, found: Mapping[str, Load], choices: Choices) -> Table:
    shown = [Row(_load(load), choices.of_things["link", name]) for name, load in found.items()]
    optional = ("Capacity", "Full", "Sold", "Blocks", "Worth")
    columns = (Column("Link"), *table_parts.figures("Load", *optional))
    table = table_parts.trimmed(Table("loads", "Link loads", "", columns, shown), *optional)
    meanings = {
        "Load": "The worst bottlenecks come first. Load is the bandwidth of the "
        + ("met demands" if analysis.plan else "circuits"),
        "Sold": ", and of the sold circuits, whose part is under Sold",
        "Blocks": ". Blocks counts the blocked demands that found no room here, on the paths that "
        "they would have had in an empty network",
        "Worth": ". Worth estimates the value of one more unit of capacity",
    }
    return table._replace(lead="".join(meanings.get(c.title, "") for c in table.columns) + ".")


def _load(load: Load) -> Sequence[Cell]:
    link, share, none = load.link, load.share, table_parts.NONE
    state = ", overbooked" if load.is_overbooked else ", bottleneck" * load.is_bottleneck
    return (
        Cell(link.id, f"{link.source} to {link.target}{state}"),
        Cell(bandwidth(link.load), order=link.load),
        none if link.capacity is None else Cell(bandwidth(link.capacity), order=link.capacity),
        none
        if share is None
        else Cell(load.percent, "", min(share, 1e9), bar=(min(share, 1), load.band.colour)),
        Cell(bandwidth(link.reserved), order=link.reserved) if link.reserved else none,
        table_parts.count(load.refusals) if load.refusals else none,
        table_parts.amount(link.marginal_value or None),
    )
