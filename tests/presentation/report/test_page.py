import re

import pytest

import ninepath
from ninepath.planning import best_pairs
from ninepath.presentation.report import service_tables
from tests.presentation.networks import layered, network_of
from tests.presentation.report.reading import text_of

CITIES = ninepath.read("example:cities")


def test_the_findings_are_those_of_plan_audit_and_cuts(written):
    page = written(CITIES, demands="example:demands", circuits="example:circuits")
    top, plan = (
        text_of(page, "findings"),
        ninepath.plan(CITIES, "example:demands", circuits="example:circuits"),
    )
    assert f"{plan.accepted} of 6 demands are met." in top
    assert f"{ninepath.audit(CITIES, 'example:circuits').met} of 4 circuits meet" in top
    assert "11.6 minutes a year, Munich is cut off." in top
    assert re.search(".*".join(["for met demands", *(fix.id for fix in plan.fixes[:3])]), top)
    assert "No capacity is held for 4 circuits with no bandwidth" in top
    assert "Read with care" not in written(CITIES, demands="example:demands")


def test_with_no_demands_the_pairs_give_findings_and_fixes(written):
    top = text_of(written(layered(), availability="99.9%"), "findings")
    assert "1 of 3 pairs of nodes can have 99.9%." in top
    assert "Fix first, for pairs Span F1" in top


def test_when_no_demand_is_met_the_fixes_are_for_the_unmet(written):
    top = text_of(written(CITIES, demands=[("Paris", "Munich", "99.9999%")]), "findings")
    assert "for unmet, unblocked demands Group munich-entry-duct" in top


def test_a_near_miss_is_never_shown_as_a_hit(written):
    page = written(network_of(["AB"], 0.9999899999), demands=[("A", "B", "99.999%")])
    assert "Not met infeasible, proved 99.999% 99.99899%" in text_of(page, "demands")
    assert text_of(page, "pairs").endswith("A 4.9 B 4.9")
    assert "0 of 1 pair of nodes can have 99.999%." in text_of(page, "findings")


def test_bad_rows_are_named_and_left_out_of_the_count(written):
    page = written(CITIES, demands=[("Paris", "Munich"), ("Paris", "Atlantis")])
    assert "1 of 1 demand is met." in text_of(page, "findings")
    assert "1 bad row of demands (row 2)" in text_of(page, "findings")
    assert "Unknown node 'Atlantis'" in text_of(page, "demands")


def test_what_time_cut_short_is_not_claimed(written):
    network = ninepath.read("example:geant")
    demands = [(node.id, network.nodes[0].id) for node in network.nodes[1:]]
    plan = ninepath.plan(network, demands, max_paths=5, time_limit=0)
    page = written(network, demands=plan, max_paths=5, time_limit=0)
    top = text_of(page, "findings")
    assert f"Not proved: time ran out on {plan.timed_out} demands." in top
    assert "Not proved: the list of cuts" in top
    assert "It is proved" not in text_of(page, "cuts")
    assert re.search(r"\d\*", text_of(page, "pairs"))


def test_a_split_network_and_lone_nodes_are_pointed_out(written):
    top = text_of(written(network_of(["AB", "BC", "DE"], nodes=[{"id": "Z"}])), "findings")
    assert "already in 2 parts. Outside the largest: D and E." in top
    assert "No link reaches 1 node: Z." in top
    assert "6 have no path." in top


def test_a_directed_heat_map_reads_from_row_to_column(written):
    page = written(network_of(["AB"], directed=True))
    assert text_of(page, "pairs").endswith("A 3.0 B ×")


def test_a_subset_is_stated_and_holds_the_demands_ends(written, monkeypatch):
    monkeypatch.setattr(best_pairs, "MOST_NODES", 3)
    heat = text_of(written(CITIES, demands=[("Hamburg", "Munich")]), "pairs")
    assert "3 of the 8 linked nodes" in heat
    assert "Hamburg Frankfurt Munich" in heat


def test_rows_beyond_the_most_are_counted_and_those_in_trouble_kept(written, monkeypatch):
    monkeypatch.setattr(service_tables, "MOST_ROWS", 3)
    page = written(CITIES, demands="example:demands")
    assert "3 of 6 demands are met." in text_of(page, "findings")
    assert "holds 3 of the 6 rows" in text_of(page, "demands")
    assert text_of(page, "demands").count("Not met") == 3


def test_a_plan_or_an_audit_that_is_already_made_will_do(written):
    plan = ninepath.plan(CITIES, "example:demands")
    page = written(CITIES, demands=plan, circuits=ninepath.audit(CITIES, plan))
    assert "3 of 3 circuits meet" in text_of(page, "findings")
    with pytest.raises(ninepath.InputError, match="another network"):
        written(layered(), demands=plan)


def test_the_page_names_no_address(written):
    page = written(CITIES, demands="example:demands")
    assert not re.search(r"https?:|url\(|@import| src=", page)


def test_a_missing_figure_leaves_the_old_page_whole(written, tmp_path):
    old = written(CITIES)
    with pytest.raises(ninepath.InputError, match="No figure"):
        written(ninepath.Network([{"source": "A", "target": "B"}]))
    assert [file.read_text("utf-8") for file in tmp_path.iterdir()] == [old]


def test_a_report_on_500_nodes_is_under_10_mb(written):
    across = [(f"{x}.{y}", f"{x + 1}.{y}") for x in range(24) for y in range(20)]
    down = [(f"{x}.{y}", f"{x}.{y + 1}") for x in range(25) for y in range(19)]
    page = written(network_of(across + down), time_limit=0.3)
    assert page.count('class="node"') == 500
    assert len(page.encode()) < 10_000_000
