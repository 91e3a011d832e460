import pytest

import ninepath
from tests.formats.making import xlsx

LINKS = "from,to,availability,{}\nA,B,0.999,{}\nB,C,0.999,\nA,C,0.99,\n"


@pytest.fixture
def links(table):
    return table(LINKS.format("capacity", 1000), "links.csv")


@pytest.mark.parametrize(
    ("capacity", "bandwidth", "is_doubtful"),
    [
        (("Capacity", 1000), ("Bandwidth (Mbps)", 600), True),
        (("Capacity", 1000), ("Bandwidth", "600 Mbps"), True),
        (("Capacity (Mbps)", 1000), ("Bandwidth", 600), True),
        (("Capacity (Mbps)", 1000), ("Bandwidth (kb/s)", 600), False),
        (("Capacity", "100G"), ("Bandwidth (Mbps)", 600), False),
        (("Capacity", 100), ("Bandwidth", "10G"), False),
        (("Capacity", 1000), ("Bandwidth", 600), False),
    ],
)
def test_a_unit_on_one_side_only_gets_a_warning(table, capacity, bandwidth, is_doubtful):
    network = ninepath.read(table(LINKS.format(*capacity), "links.csv"))
    as_table = table("from,to,{}\nA,B,{}\n".format(*bandwidth))
    for demands in (as_table, [{"from": "A", "to": "B", bandwidth[0]: bandwidth[1]}]):
        warnings = ninepath.plan(network, demands).warnings
        assert ["Gbit/s" in warning for warning in warnings] == [True] * is_doubtful


@pytest.mark.parametrize(
    "text",
    [
        "From,To,SLA,Availability\nA,B,Gold,99.9\n",
        "From,To,Target\nA,B,99.9\n",
        "From,To,Target (%)\nA,B,99.9\n",
        "From,To,Promise\nA,B,99.9\n",
    ],
)
def test_the_promise_is_found_by_what_its_column_holds(links, table, text):
    (demand,) = ninepath.plan(ninepath.read(links), table(text)).demands
    assert (demand.status, demand.required_availability) == ("met", 0.999)


def test_an_order_that_looks_like_a_total_is_a_bad_row(links, table):
    plan = ninepath.plan(ninepath.read(links), table("id,from,to\nTotal SA,A,\nTotal,,\n"))
    assert [(demand.row, demand.status) for demand in plan.demands] == [(2, "invalid")]


def test_a_round_trip_is_not_taken_for_one_way(cities, table):
    with pytest.raises(ninepath.InputError, match=r"unit of the column 'Max latency \(RTT\)'"):
        ninepath.plan(cities, table("from,to,Max latency (RTT)\nParis,Munich,9\n"))


def test_a_protection_scheme_is_no_path(links, table):
    circuits = table("From,To,Target,Path 1,Path 2,Protection\nA,B,99.99,A-B,A-C-B,1+1\n")
    audit = ninepath.audit(ninepath.read(links), circuits)
    assert (audit.met, audit.warnings) == (1, ())
    assert audit.services[0].unavailability == pytest.approx(0.001 * (1 - 0.99 * 0.999))


def test_paths_of_numbered_nodes_are_no_second_header(usanet, table):
    assert len(ninepath.audit(usanet, table("Working,Protection\n1 > 2,1 > 6 > 2\n")).services) == 1


def test_a_customers_circuits_do_not_protect_each_other(links, table):
    circuits = table("Customer,SLA,Path\nbank,99.99,A-B\nbank,99.99,A-C-B\n")
    assert ninepath.audit(ninepath.read(links), circuits).missed == 2


def test_an_audit_says_when_no_column_is_the_promise(links, table):
    audit = ninepath.audit(ninepath.read(links), table("Sold at,Path\n99.99,A-B\n"))
    assert "no column is read as the target availability" in audit.warnings[0]


def test_a_mapping_is_named_only_if_neither_table_uses_it(command, links, table):
    demands = table("from,to,Sold at\nA,B,99.9\n")
    assert command("plan", links, demands, "--column", "availability=Sold at")[2] == ""
    assert "'capacity'" not in command("plan", links, demands, "--column", "capacity=capacity")[2]
    for mapping in ("availability=Sould", "max_hops=Sould"):
        assert (
            command("plan", links, demands, "--column", mapping)[2].count("no column 'Sould'") == 1
        )


@pytest.mark.parametrize(("name", "option"), [("plan", "demand"), ("audit", "circuit")])
def test_rival_sheets_name_the_option_that_picks_one(command, links, tmp_path, name, option):
    rows = [["from", "to", "sla", "path"], ["A", "B", 0.99, "A-B"]]
    (book := tmp_path / "book.xlsx").write_bytes(xlsx({"Q1": rows, "Q2": rows}))
    status, _, errors = command(name, links, book)
    assert status == 2
    assert f"--{option}-sheet" in errors
    assert command(name, links, book, f"--{option}-sheet", "Q2")[0] == 0
