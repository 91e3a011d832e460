"""A network from tables: links, and beside them nodes, groups and spans."""

from collections.abc import Collection, Mapping
from typing import cast

from ninepath.errors import InputError, listing, suggest
from ninepath.formats.files.source import Source
from ninepath.formats.networks import network_file
from ninepath.formats.networks.columns import LINKS, NODES, RISKS, SPANS
from ninepath.formats.networks.draft import Draft, ends_of
from ninepath.formats.networks.in_service import InService
from ninepath.formats.networks.table_records import TableRecords
from ninepath.formats.sheets import cells
from ninepath.formats.sheets.delimited import Sheet
from ninepath.formats.tables import rate_units
from ninepath.formats.tables.book import Book, TableOptions, titled
from ninepath.formats.tables.headers import essential, folded, unread_names
from ninepath.formats.tables.rows import Header, Table, is_figure
from ninepath.network import fields
from ninepath.network.records import Record

_KINDS = {"nodes": NODES, "risks": RISKS, "spans": SPANS}
_FIGURE_KEYS = {"availability", "unavailability", "mttf_hours"}
_DIRECTION_HEADERS = ("directed", "direction", "oneway", "unidirectional", "bidirectional")
_OWN_HEADERS = {"nodes": ("node", "site", "pop"), "risks": ("risk", "srlg", "srg", "group", "duct")}


def tables_in(book: Book) -> tuple[Draft, dict[str, Table]]:
    """A book's tables, by what they list, and a draft with its settings and no items yet."""
    links = book.choose(LINKS, book.options.sheet)
    tables = {"links": book.table_at(links, LINKS)}
    tables["links"].warnings += [
        f"{links.place}: the column {cell!r} is not used. Every link is two-way or, with "
        "--directed (directed=), one-way."
        for cell in links.cells
        if folded(cells.text(cell)) in _DIRECTION_HEADERS
    ]
    if not book.has_titles:
        return Draft(), tables
    rest = [sheet for sheet in book.sheets if sheet is not links.sheet]
    draft = Draft()
    for sheet in rest:
        if settings := _settings(sheet):
            draft = network_file.read(settings, sheet.place)
            rest = [other for other in rest if other is not sheet]
            break
    for key, kind in _KINDS.items():
        if header := _side_header(book, rest, key):
            tables[key] = book.table_at(header, kind)
            rest.remove(header.sheet)
    _note_unread(book, rest, links.sheet, draft)
    return draft, tables


def side_tables(sources: Mapping[str, Source], options: TableOptions) -> dict[str, Table]:
    """The tables that were given on their own."""
    return {key: Book(source, options).table(_KINDS[key]) for key, source in sources.items()}


def fill(draft: Draft, tables: Mapping[str, Table], live: InService) -> None:
    """Add the tables' rows. A row with an id that the draft has already amends that item."""
    # `convert` quotes what needs it, so in its workbooks a separator always separates.
    is_ours = draft.is_explicit and "links" in tables
    for key in ("risks", "nodes", "spans", "links"):
        if table := tables.get(key):
            if is_ours:
                table.take_literally(cells.members, cells.names)
            elif key in ("spans", "links"):
                table.expect("risks", set(_ids(draft.risks)))
                table.expect("over", set(_ids(draft.spans)))
            rows = TableRecords(table, live, None if is_ours else _ids(draft.nodes))
            records = list(rows)
            if key == "links":
                _note_links(draft, records, table)
                draft.skipped = set(rows.skipped)
            elif key == "spans":
                records = [span for at, span in enumerate(records) if at not in rows.skipped]
            elif key == "risks" and table.keys & {"links", "spans"}:
                records = _gathered_members(records)
            elif key == "nodes":
                table.warnings += _groups_of_nodes(table)
            setattr(draft, key, _amended(getattr(draft, key), records))
            said = (*table.warnings, *rows.warnings())
            draft.warnings += [text for text in said if text not in draft.warnings]
            draft.assumptions += [*table.assumptions, *not_read(table)]
            draft.leave_unread(table.deferred)
    if "links" in tables and not draft.links and not draft.is_explicit:
        raise InputError(f"{tables['links'].place}: there are no links under the header.")
    if "nodes" in tables:
        draft.warnings += _unmatched_nodes(draft, tables["nodes"])
    if "risks" in tables and tables["risks"].keys & {"links", "spans"}:
        _enrol_members(draft)


def not_read(table: Table) -> list[str]:
    return [
        *unread_names(table.noun, "column", table.unread.values()),
        *filter(None, [table.titles]),
    ]


def _note_links(draft: Draft, links: list[Record], table: Table) -> None:
    _check_header_is_no_link(links, table)
    table.warnings += _merged_ends(table)
    table.assumptions += rate_units.assumptions(table.rate_forms)
    draft.capacity_forms |= table.rate_forms
    draft.id_header = next((m.header for m in table.matches if m.column.key == "id"), "")


def check_mapping_used(columns: Mapping[str, str], tables: Collection[Table], draft: Draft) -> None:
    used = {match.column.key for table in tables for match in table.matches if match.rank < 0}
    headers = [cells.text(cell) for table in tables for cell in table.header.cells]
    for key, header in columns.items():
        if header.strip() and key not in used:
            draft.note_unused_mapping(key, header, headers)


def _ids(records: list[Record]) -> list[str]:
    return [str(record.fields.get("id") or "").strip() for record in records]


def _check_header_is_no_link(links: list[Record], table: Table) -> None:
    matches = essential(table.matches)
    is_mapped = any(match.rank < 0 and match.column.required for match in matches)
    if table.header.is_implied or not (is_mapped or len(matches) == 2):
        return
    ends = {end for link in links for end in ends_of(link)}
    names = [match.header for match in matches if match.column.required and match.header in ends]
    figures = [cells.text(cell) for cell in table.header.cells if is_mapped and is_figure(cell)]
    if names or figures:
        sign = f"{names[0]!r} is also a node" if names else f"{figures[0]!r} is a number"
        message = (
            f"{table.header.place}: {sign}, so this row may be a link and no header. Put the "
            "headers 'source' and 'target' above the links."
        )
        if not is_mapped:
            raise InputError(message)
        table.warnings.append(message)


def _merged_ends(table: Table) -> list[str]:
    """One link may be spread over several rows, to list its ducts, and then seems protected."""
    continued = table.header.sheet.continued
    ends = [match.position for match in table.matches if match.column.required]
    rows = [
        str(row.number)
        for row in (table if continued else ())
        if all((row.number, end) in continued for end in ends) and not row.text("id")
    ]
    warning = (
        f"{table.place}, row {listing(rows)}: both ends are merged with the row above. Each row is "
        "read as a link, and parallel links protect each other. If they are one, make them one row."
    )
    return [warning] if rows else []


def _groups_of_nodes(table: Table) -> list[str]:
    used = {match.position for match in table.matches}
    return [
        f"{table.place}: the column {cell!r} is not used, since only links and spans are in "
        "groups. Name a site's group on each link that ends there."
        for position, cell in enumerate(table.header.cells)
        if position not in used and folded(cells.text(cell)).startswith(("srlg", "srg", "risk"))
    ]


def _gathered_members(risks: list[Record]) -> list[Record]:
    """A group may take a row for each member. Rows that disagree stay apart, to be reported."""
    found: list[Record] = []
    firsts: dict[object, dict[str, object]] = {}
    for given, place in risks:
        first = firsts.get(given["id"])
        figures = {key: value for key, value in given.items() if key not in ("links", "spans")}
        if first is None or any(first.get(key) != value for key, value in figures.items()):
            firsts[given["id"]] = first = {**figures, "links": [], "spans": []}
            found.append(Record(first, place))
        for key in ("links", "spans"):
            cast(list[object], first[key]).extend(fields.as_list(given.get(key, ())))
    return found


def _unmatched_nodes(draft: Draft, table: Table) -> list[str]:
    lines = (*draft.links, *draft.spans)
    ends = {str(line.fields.get(end)).strip() for line in lines for end in ("source", "target")}
    listed = [row.text("id") for row in table]
    if not listed or not ends or ends.intersection(listed):
        return []
    return [
        f"{table.place}: no link ends at any of these nodes ({listing(listed, 3)}). If another "
        "column has the names that the links use, give --column id=HEADER."
    ]


def _amended(old: list[Record], new: list[Record]) -> list[Record]:
    positions = {name: position for position, name in enumerate(_ids(old)) if name}
    found = list(old)
    for name, record in zip(_ids(new), new, strict=True):
        # Taken out, so that an id that the table repeats is still reported.
        position = positions.pop(name, None)
        if position is None:
            found.append(record)
        else:
            outdated = {*_FIGURE_KEYS, "mttr_hours"} if _FIGURE_KEYS & set(record.fields) else ()
            kept = {k: v for k, v in old[position].fields.items() if k not in outdated}
            found[position] = Record({**kept, **record.fields}, record.place)
    return found


def _enrol_members(draft: Draft) -> None:
    """A table of groups may list each group's links, instead of each link listing its groups."""
    for key, lines in (("links", draft.links), ("spans", draft.spans)):
        positions: dict[str, list[int]] = {}
        for position, name in enumerate(_ids(lines)):
            positions.setdefault(name, []).append(position)
        joined: dict[int, list[object]] = {}
        for risk in draft.risks:
            for name in fields.names(risk.fields.get(key, ())):
                if name not in positions:
                    hint = suggest(name, positions) or f" To ignore the column: --column {key}=."
                    raise InputError(f"{risk.place}: none of the {key} has the id {name!r}.{hint}")
                for position in positions[name]:
                    joined.setdefault(position, []).append(risk.fields["id"])
        for position, groups in joined.items():
            given, place = lines[position]
            own = fields.as_list(given.get("risks") or ())
            lines[position] = Record({**given, "risks": own + groups}, place)
    draft.risks = [
        Record({k: v for k, v in given.items() if k not in ("links", "spans")}, place)
        for given, place in draft.risks
    ]


def _settings(sheet: Sheet) -> dict[str, object] | None:
    """The sheet that `convert` writes, with what the network file has beside its lists."""
    if folded(sheet.title) != "network":
        return None
    filled = ([cells.text(cell) for cell in row if cell != ""] for _, row in sheet.rows())
    pairs = {row[0].lower(): row[1] for row in filled if len(row) > 1}
    if not pairs.get("format", "").startswith("ninepath/"):
        return None
    pairs.pop("setting", None)
    top: dict[str, object] = {
        key: pairs.pop(key) for key in ("format", "name", "directed") if key in pairs
    }
    return {**top, "defaults": pairs, "links": []}


def _side_header(book: Book, sheets: list[Sheet], key: str) -> Header | None:
    """The sheet whose title names the kind or, failing that, whose header does."""
    kind = _KINDS[key]
    named = [sheet for sheet in sheets if kind.is_title(sheet.title) and any(sheet.rows())]
    found = book.headers(named, kind)
    if not found:
        untitled = [s for s in sheets if not any(k.is_title(s.title) for k in _KINDS.values())]
        found = [h for h in book.headers(untitled, kind) if _is_evidently(book, h, key)]
    found = [header for header in found if not header.sheet.is_hidden] or found
    if len(found) > 1:
        raise InputError(
            f"{book.source.name}: the sheets {listing(repr(h.sheet.title) for h in found)} each "
            f"look like a table of {key}. Make them one sheet."
        )
    return found[0] if found else None


def _is_evidently(book: Book, header: Header, key: str) -> bool:
    name = next((folded(m.header) for m in header.matches if m.column.key == "id"), "")
    if key == "spans":
        return name.startswith(("span", "fib"))
    if book.headers([header.sheet], LINKS):
        return False
    has_own_name = name.startswith(_OWN_HEADERS[key])
    return "lat" in header.keys or (has_own_name and bool(header.keys & _FIGURE_KEYS))


def _note_unread(book: Book, sheets: list[Sheet], links: Sheet, draft: Draft) -> None:
    orders = titled("demands, circuits, services, orders, projects, upgrades")
    idle = [s for s in sheets if not (orders.is_title(s.title) or orders.ends_title(s.title))]
    for sheet in sheets:
        is_titled = any(kind.is_title(sheet.title) for kind in _KINDS.values()) and any(
            sheet.rows()
        )
        figured = any(h.keys & _FIGURE_KEYS for h in book.headers([sheet], NODES))
        if (is_titled or figured or book.headers([sheet], LINKS)) and sheet in idle:
            where = (
                f"{sheet.place}: the table at row {sheet.first_row}"
                if sheet.first_row
                else sheet.place
            )
            draft.warnings.append(
                f"{where} looks like a table of the network, but is not read. One sheet each "
                "is read as Links, Nodes, Risks and Spans: give it that title, and an id column."
            )
        elif sheet.first_row and sheet.place == links.place:
            draft.warnings.append(
                f"{sheet.place}: row {sheet.first_row} starts another table, which is not read "
                "as part of the network."
            )
    draft.other_sheets += [sheet.title for sheet in sheets]
    if idle:
        titles = listing((sheet.label for sheet in idle), 50)
        noun = "tables" if any(sheet.first_row for sheet in idle) else "sheets"
        draft.assumptions.append(f"These {noun} are no part of the network: {titles}.")
