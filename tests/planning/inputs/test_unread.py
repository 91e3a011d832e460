"""Finding the demands, and saying what was not read of them."""

import math

import pytest

import ninepath
from ninepath.formats.tables.book import TableOptions
from ninepath.planning.inputs.demands import read_demands
from tests.formats.making import xlsx

pytestmark = pytest.mark.filterwarnings("ignore::ninepath.InputWarning")
LINKS = [["From", "To", "km", "Capacity (Gbps)"], ["A", "B", 5, 1], ["B", "C", 5, 1]]
NETWORK = ninepath.Network(
    [{"source": a, "target": b, "availability": 0.999, "capacity": 1} for a, b in ("AB", "BC")]
)


@pytest.fixture
def save(tmp_path):
    def write(content, name="rows"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / name

    return write


def test_unread_columns_and_keys_are_named_and_kept(save):
    order = {"From": "A", "Via": "B", "To": "C", "SLA": 0.9, "Note": None}
    for given in (save("From,Via,To,SLA,Note\nA,B,C,0.9,\n"), [order]):
        assert "'Via' and 'Note'" in ninepath.plan(NETWORK, given).warnings[0]
        (row,) = read_demands(NETWORK, given, TableOptions()).rows
        assert row.unread == (("Via", "B"), ("Note", None))
    audit = ninepath.audit(NETWORK, [{"path": "A > B", "sla": 0.9, "carrier": "x"}])
    assert "'carrier'" in audit.warnings[0]


def test_a_command_says_in_passing_what_only_describes(command, save):
    orders = save("From,To,SLA,Segment\nParis,Munich,0.9,Public\n")
    _, printed, complaints = command("plan", "example:cities", orders)
    assert "'Segment'" in printed
    assert "Segment" not in complaints


def test_an_order_never_loses_its_target_in_silence(save):
    orders = [{"from": "A", "to": "B", "sla": 0.9}, {"from": "A", "to": "B", "Committed": 0.9}]
    assert "target availability" in ninepath.plan(NETWORK, orders).warnings[0]
    book = save('{"sla": 0.9, "demands": [{"from": "A", "to": "B"}]}', "orders.json")
    assert "not 'sla'" in ninepath.plan(NETWORK, book).warnings[0]


def test_a_bandwidth_takes_its_unit_from_the_option_or_from_beside_it():
    orders = [("A", "B"), {"from": "A", "to": "B", "rate": 500, "rate unit": "Mbps", "k": math.nan}]
    plan = ninepath.plan(NETWORK, [*orders, ("A", "B")], bandwidth="400 Mbps")
    assert [(row.bandwidth, row.accepted) for row in plan.demands] == [
        (0.4, True),
        (0.5, True),
        (0.4, False),
    ]


def test_a_traffic_matrix_gives_a_demand_for_each_filled_cell(save):
    rows = [
        ["Traffic (Mbit/s)"],
        ["", "A", "B", "C", "Total"],
        ["A", "-", 10, 40, 50],
        ["B", 0, "", 20, 20],
    ]
    text = "\n".join(";".join(map(str, row)) for row in rows)
    for content in (
        text,
        xlsx({"Sheet1": rows, "Sheet2": []}),
        xlsx({"Links": LINKS, "Traffic": rows}),
    ):
        found = [
            (d.source + d.target, d.bandwidth)
            for d in ninepath.plan(NETWORK, save(content)).demands
        ]
        assert found == [("AB", 0.01), ("AC", 0.04), ("BC", 0.02)]


def test_a_symmetric_matrix_is_pointed_out(save):
    assert "symmetric" in ninepath.plan(NETWORK, save(",A,B\nA,,0.1\nB,0.1,\n")).warnings[0]


@pytest.mark.parametrize("title", ["Services", "Customer orders"])
def test_the_sheet_of_demands_is_not_passed_over(command, save, title):
    sheets = {
        "Links": LINKS,
        "Amplifiers": [["Node A", "Node Z"], ["A", "B"]],
        title: [["From", "To"], ["A", "C"]],
    }
    assert "A > B > C" in command("plan", save(xlsx(sheets)))[1]


def test_circuits_with_no_id_do_not_protect_each_other(save):
    audit = ninepath.audit(NETWORK, save("id,path\nnan,A > B\nnan,B > C\n"))
    assert [len(service.paths) for service in audit.services] == [1, 1]


def test_a_table_whose_first_order_is_mistyped_is_no_matrix(save):
    plan = ninepath.plan(NETWORK, save("ID,From,To,Rate\n,,,-\nQ1,Typo,B,1\nQ2,A,B,1\nQ3,B,C,1\n"))
    assert [row.accepted for row in plan.demands] == [False, True, True]
