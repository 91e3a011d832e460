import json

import openpyxl
import pytest

import ninepath

LINKS = [
    {"id": a + b, "source": a, "target": b, "availability": 0.999, "capacity": 10}
    for a, b in ("AB", "AX", "XB")
]
NETWORK = ninepath.Network(LINKS)
SOLD = {"id": "C", "paths": "A > B", "bandwidth": 6}
ORDER = {"id": "D", "source": "A", "target": "B", "availability": 0.99, "bandwidth": 6}


def loads(whole):
    return [(link.load, link.reserved) for link in whole.links]


def test_circuits_hold_their_bandwidth_first():
    plan = ninepath.plan(NETWORK, [ORDER], circuits=[SOLD])
    assert plan.demands[0].paths[0].nodes == ("A", "X", "B")
    assert loads(plan) == [(6, 6), (6, 0), (6, 0)]


def test_a_link_that_circuits_overbook_is_named():
    sold = [SOLD, SOLD | {"id": "E"}]
    assert "overbook 1 link" in ninepath.plan(NETWORK, [ORDER], circuits=sold).warnings[0]
    audit = ninepath.audit(NETWORK, sold)
    assert (audit.overbooked, audit.links[0].load) == (("AB",), 12)


@pytest.mark.parametrize(
    ("change", "status", "load"),
    [
        ({}, "met", 6),
        ({"source": "B", "target": "A"}, "met", 6),
        ({"availability": 0.9999}, "blocked", 6),
        ({"bandwidth": 9}, "met", 9),
        ({"bandwidth": 11}, "blocked", 6),
    ],
)
def test_a_demand_that_is_a_circuit_stays_on_its_paths(change, status, load):
    order = ORDER | {"id": "C"} | change
    for optimize in (False, True):
        plan = ninepath.plan(NETWORK, [order], circuits=[SOLD], optimize=optimize)
        assert (plan.demands[0].status, loads(plan)) == (status, [(load, 6), (0, 0), (0, 0)])
        assert plan.demands[0].sold
        assert plan.demands[0].paths[0].nodes == (order["source"], order["target"])


@pytest.mark.parametrize("kind", ["csv", "xlsx", "json"])
def test_a_planner_can_go_on_month_by_month(command, tmp_path, kind):
    ninepath.write(NETWORK, network := tmp_path / "network.json")
    earlier = []
    for month in (1, 2, 3):
        orders = tmp_path / f"orders{month}.json"
        orders.write_text(json.dumps([ORDER | {"id": f"D{n}"} for n in range(1, month + 1)]))
        sold = ["--circuits", *earlier] if earlier else []
        earlier.append(tmp_path / f"plan{month}.{kind}")
        _, out, _ = command("plan", network, orders, *sold, "--output", earlier[-1], "--json")
    plan = json.loads(out)
    assert [row["status"] for row in plan["demands"]] == ["met", "met", "blocked"]
    assert [(link["load"], link["reserved"]) for link in plan["links"]] == [(6, 6)] * 3


def test_what_holds_nothing_is_said():
    broken = [{"id": "U", "paths": "A > B"}]
    warnings = " ".join(ninepath.plan(NETWORK, [ORDER], circuits=broken).warnings)
    assert "1 circuit with no bandwidth: U" in warnings
    with pytest.raises(ninepath.InputError, match=r"1 circuit could not be read.*'Q'"):
        ninepath.plan(NETWORK, [ORDER], circuits=[SOLD | {"paths": "A > Q"}])
    with pytest.raises(ninepath.InputError, match="STM-16"):
        ninepath.plan(NETWORK, [ORDER], circuits=[SOLD | {"bandwidth": "STM-16"}])


def test_a_workbooks_circuits_are_not_left_out_in_silence(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "Orders"
    for sheet, row in ((book.active, ORDER), (book.create_sheet("Circuits"), SOLD)):
        sheet.append(list(row))
        sheet.append(list(row.values()))
    book.save(path := tmp_path / "book.xlsx")
    assert "'Circuits' hold no capacity" in ninepath.plan(NETWORK, path).warnings[0]
    plan = ninepath.plan(NETWORK, path, circuits=path)
    assert (plan.warnings, plan.links[0].reserved) == ((), 6)


def test_circuits_may_come_in_any_mix_of_tables():
    pandas = pytest.importorskip("pandas")
    plan = ninepath.plan(NETWORK, [ORDER | {"bandwidth": 1}])
    audit = ninepath.audit(NETWORK, [SOLD | {"id": "E", "bandwidth": 2}])
    for given, held in [
        (audit, 2),
        ((one for one in [plan, audit]), 3),
        ([pandas.DataFrame([SOLD]), plan], 7),
        ([[SOLD], plan.demands], 7),
        ([SOLD, plan, audit], 9),
    ]:
        later = ninepath.plan(NETWORK, [], circuits=given)
        assert (later.links[0].reserved, later.warnings) == (held, ())


@pytest.mark.parametrize(
    ("rule", "said"),
    [
        ({"max_hops": 1}, "the limit of 1 hop"),
        ({"max_latency_ms": 3}, "the limit of 3 ms"),
        ({"avoid": "X"}, "what is to be avoided"),
        ({"disjoint": "risk"}, "the disjoint rule 'risk'"),
        ({"disjoint": "node", "min_paths": 3, "max_paths": 3}, "min_paths of 3"),
        ({"disjoint": "node", "max_latency_ms": 4}, None),
    ],
)
def test_a_rule_that_a_demands_circuit_breaks_is_named(rule, said):
    links = [link | {"latency_ms": 2, "risks": ["duct"]} for link in LINKS]
    network = ninepath.Network(links, risks=[{"id": "duct", "availability": 0.9999}])
    sold = SOLD | {"paths": ["A > B", "A > X > B"]}
    row = ninepath.plan(network, [ORDER | {"id": "C"} | rule], circuits=[sold]).demands[0]
    assert row.status == "met"
    assert row.notes[1:] == ((f"Its paths do not heed {said}.",) if said else ())
