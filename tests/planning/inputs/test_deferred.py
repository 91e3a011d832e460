"""Columns that only some calls need."""

from decimal import Decimal

import pytest

import ninepath
from ninepath.formats.tables.book import TableOptions
from ninepath.planning.inputs.circuits import read_circuits
from ninepath.planning.inputs.demands import read_demands

pytestmark = pytest.mark.filterwarnings("ignore::ninepath.InputWarning")
NETWORK = ninepath.Network([{"source": "A", "target": "B", "availability": 0.99, "capacity": 10}])


@pytest.fixture
def read(tmp_path):
    def read(reader, given):
        if isinstance(given, str):
            (tmp_path / "rows.csv").write_text(given, encoding="utf-8")
            given = tmp_path / "rows.csv"
        found = reader(NETWORK, given, TableOptions())
        return found._replace(rows=list(found.rows))

    return read


@pytest.mark.parametrize(
    ("header", "cell", "value"),
    [
        ("Value", "0", 0),
        ("Revenue", "$1,200", 1200),
        ("MRC", "€ 950,-", 950),
        ("Monthly value (EUR)", "1.200,50 €", 1200.5),
        ("Price USD", "USD 40/month", 40),
        ("Value", "1.234", Decimal("1.234")),
    ],
)
def test_a_value_is_read_as_planners_write_it(read, header, cell, value):
    for given in (
        f'From,To,SLA,{header}\nA,B,0.9,"{cell}"\n',
        [{"From": "A", "To": "B", "SLA": 0.9, header: cell}],
    ):
        found = read(read_demands, given)
        assert found.rows[0].fields["value"] == value
        assert not found.warnings()


@pytest.mark.parametrize("cell", ["n/a", "-5", "tbd", "£7"])
def test_a_bad_value_is_an_error_only_once_it_is_needed(read, cell):
    found = read(read_demands, f"From,To,SLA,Value\nA,B,0.9,$3\nA,B,0.9,{cell}\n")
    assert [(row.error, row.fields.get("value")) for row in found.rows] == [(None, 3), (None, None)]
    assert ["left unread" in text for text in found.warnings()] == [True]
    with pytest.raises(ninepath.InputError, match="row 3, column 'Value'"):
        found.require("value", "Optimising")


def test_rival_headers_are_left_unread(read):
    for given in (
        "From,To,MRC,Price\nA,B,1,2\n",
        [{"From": "A", "To": "B", "MRC": "1", "Price": "2"}],
    ):
        found = read(read_demands, given)
        assert found.rows[0].fields == {"source": "A", "target": "B"}
        assert found.rows[0].unread == (("MRC", "1"), ("Price", "2"))
        assert "'MRC' and 'Price'" in found.deferred["value"]


def test_a_demand_has_its_measure_its_fewest_paths_and_its_rivals(read):
    wanted = {"minimize": "cost", "min_paths": 2, "diverse_from": ["C1", "7"]}
    for given in (
        "From,To,Minimise,Min paths,Diverse from\nA,B,Cost,2,C1; 7\n",
        [{"source": "A", "target": "B", **wanted, "diverse_from": ("C1", 7)}],
    ):
        found = read(read_demands, given)
        assert found.rows[0].fields == {"source": "A", "target": "B", **wanted}
        assert found.filled == set(wanted)


def test_a_total_or_a_row_of_units_stays_no_demand(read):
    text = "From,To,Bandwidth,Value\n,,Mbps,thousands\nA,B,400,5\n,,,5\n"
    assert [row.fields["bandwidth"] for row in read(read_demands, text).rows] == [Decimal("0.4")]


def test_a_circuit_has_a_bandwidth_unless_it_cannot_be_read(read):
    found = read(read_circuits, "ID,Path,Bandwidth\n1,A > B,400 Mbps\n2,A > B,STM-16\n")
    assert [row.fields.get("bandwidth") for row in found.rows] == [Decimal("0.4"), None]
    assert [row.error for row in found.rows] == [None, None]
    assert "STM-16" in found.deferred["bandwidth"]


def test_rows_of_one_circuit_that_differ_in_bandwidth_are_still_audited(read):
    found = read(read_circuits, "ID,Path,Bandwidth\n1,A > B,1\n1,A > B,2\n")
    assert found.rows[0].error is None
    assert "same id" in found.deferred["bandwidth"]


def test_an_earlier_plan_holds_its_bandwidth(read):
    plan = ninepath.plan(NETWORK, [{"source": "A", "target": "B", "bandwidth": 2.5}])
    assert read(read_circuits, plan).rows[0].fields["bandwidth"] == 2.5
