"""Amounts are read at their size, and compared only if they are counted in the same thing."""

import networkx
import pytest

import ninepath
from ninepath.design.project_rows import read_projects
from ninepath.formats.tables.book import TableOptions
from ninepath.network.model import as_read
from ninepath.planning.inputs.demands import read_demands
from tests.formats.making import in_formats, warned

pytestmark = pytest.mark.filterwarnings("ignore::ninepath.InputWarning")
EUROS, POUNDS = "[$€-407]#,##0", "[$£-809]#,##0"


def costs(network):
    return [link.cost for link in network.links]


def table(headers, first, second):
    return f"Link,From,To,km,{headers}\na,A,B,10,{first}\nb,A,B,20,{second}\n"


def formatted(kind, first, second, header="Cost"):
    rows = [["Link", "From", "To", "km", header], ["a", "A", "B", 10], ["b", "A", "B", 20]]
    rows[1].append((1000, first))
    rows[2].append((900, second))
    return in_formats(kind, rows)


def assert_unread(network, named):
    assert costs(network) == [None, None]
    assert len(network.warnings) == 1
    assert named in as_read(network).unread["cost"]
    assert ninepath.route(network, "A", "B").status == "optimal"
    with pytest.raises(ninepath.InputError, match="that column was not read"):
        ninepath.route(network, "A", "B", minimize="cost")


@pytest.mark.parametrize("kind", ["xlsx", "xls"])
@pytest.mark.parametrize(
    ("first", "second", "named"),
    [
        (f"[>0]{EUROS}", POUNDS, "GBP"),
        (EUROS, POUNDS, "900 is not in EUR, as the amounts before it are, but in GBP"),
        ('#,##0.00\\ "€";[Red]\\-#,##0.00\\ "€"', "[$SEK]\\ #,##0", "SEK"),
        ('_-"£"* #,##0_-;\\-"£"* #,##0_-', "$#,##0", "GBP"),
        ("[$$-409]#,##0", "[$$-1009]#,##0", "CAD"),
        ("#,##0\\ [$kr-41D]", "[$kr-414]\\ #,##0", "NOK"),
        ("0\\ \\€", '0" Ft"', "ft"),
        ('0" k€"', '0" €"', "thousands of EUR"),
        ('0" €/month"', '0" €/year"', "a year"),
    ],
)
def test_number_formats_that_differ_leave_the_costs_unread(load, kind, first, second, named):
    assert_unread(load(formatted(kind, first, second)), named)


@pytest.mark.parametrize("kind", ["xlsx", "xls"])
@pytest.mark.parametrize(
    ("first", "second"),
    [(EUROS, '0.00 "EUR"'), (EUROS, "General"), (POUNDS, "#,##0\\ _€"), (POUNDS, "[$-407]0")],
)
def test_number_formats_of_one_currency_are_read(load, kind, first, second):
    network = load(formatted(kind, first, second))
    assert (costs(network), network.warnings) == ([1000, 900], ())


def test_the_currency_of_an_ods_cell_is_seen(load):
    assert_unread(load(formatted("ods", "EUR", "GBP")), "GBP")
    assert costs(load(formatted("ods", "EUR", "EUR"))) == [1000, 900]


def test_a_format_is_held_against_the_header(load):
    assert_unread(load(formatted("xlsx", "General", POUNDS, "Cost (EUR)")), "GBP")


def test_formats_keep_their_rows_when_gaps_are_closed(load):
    rows = [["From", "To", "Cost"], ["A", "B", (1000, EUROS)], *[[]] * 3000]
    rows += [["B", "C", (900, POUNDS)], [*[None] * 200, "a stray note of several words"]]
    assert "row 3003" in as_read(load(in_formats("xlsx", rows))).unread["cost"]


@pytest.mark.parametrize(
    ("headers", "first", "second", "named"),
    [
        ("Cost,Currency", "1000,EUR", "3000,SEK", "'SEK' here and 'EUR' before"),
        ("Ccy,Cost", "XAF,1000", "XOF,3000", "'Ccy'"),
        ("MRC,Contract,Contract currency", "1,x,EUR", "3,y,SEK", "'Contract currency'"),
        ("Cost,Mena", "1000,EUR", "3000,CZK", "'Mena'"),
        ("Cost,Cost unit", "1,kEUR", "900,EUR", "'Cost unit'"),
        ("Cost,Unit", "1,k€", "900,€", "'Unit'"),
        ("Cost,Billing period", "100,Monthly", "900,Annual", "'Billing period'"),
        ("Cost,Billing period (months)", "100,1", "900,12", "'12' here"),
        ("Cost,Billing", "100,Annual", "900,Semi-annual", "'Billing'"),
        ("Cost,Charge type", "100,MRC", "900,One-off", "'Charge type'"),
        ("Cost,Currency", "1000,EUR", "£900,EUR", "GBP"),
        ("Cost (EUR)", "1000", "£900", "GBP"),
        ("Cost (kEUR)", "1", "€900", "thousands of EUR"),
        ("Annual cost", "480", "$50/month", "a month"),
    ],
)
def test_amounts_that_do_not_compare_are_left_unread(load, headers, first, second, named):
    assert_unread(load(table(headers, first, second)), named)


@pytest.mark.parametrize(
    ("headers", "first", "second"),
    [
        ("Cost,Currency", "5,EUR", "7,€"),
        ("Cost,Currency", "5,¥", "7,\uffe5"),
        ("Cost,Currency", "$5,CAD", "7,cad"),
        ("Cost (SEK)", "5 kr", "7"),
        ("Cost,Cost unit", "5,kEUR", "7,k€"),
        ("Cost,Billing period", "5,Monthly", "7,per month"),
        ("Cost,Business unit", "5,Retail", "7,Wholesale"),
        ("Cost,Contract term", "5,12 months", "7,36 months"),
        ("Cost,Term", "5,1 year", "7,3 years"),
        ("Cost,Review period", "5,Monthly", "7,Annual"),
        ("Cost,Type", "5,Own", "7,Leased"),
        ("MRC,Deposit,Deposit currency", "5,1,EUR", "7,1,SEK"),
    ],
)
def test_amounts_that_compare_are_read(load, headers, first, second):
    network = load(table(headers, first, second))
    assert (costs(network), network.warnings) == ([5, 7], ())


def test_a_missing_period_is_said_to_be_the_others(load):
    network = load(table("Cost,Billing period", "5,", "7,Annual"))
    assert costs(network) == [5, 7]
    assert warned(network, "row 2, column 'Cost': 'Billing period' is empty")
    assert not load(table("Cost,Billing period", "0,", "7,Annual")).warnings


def test_a_link_that_is_left_out_may_have_another_currency(load):
    assert costs(load(table("Cost,Currency,Status", "5,SEK,Retired", "7,EUR,Live"))) == [7]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ({"cost": 5, "currency": "EUR"}, {"cost": 7, "currency": "SEK"}),
        ({"cost_eur": 5}, {"cost_sek": 7}),
    ],
)
def test_a_graph_has_one_currency_too(first, second):
    network = ninepath.from_networkx(networkx.Graph([("A", "B", first), ("B", "C", second)]))
    assert "SEK" in as_read(network).unread["cost"]


def test_the_values_of_demands_have_one_currency(load, save):
    network = load("From,To\nA,B\n")
    book = in_formats(
        "xlsx", [["From", "To", "Value"], *(["A", "B", (9, f)] for f in (EUROS, POUNDS))]
    )
    for content in (book, table("Value,Currency", "5,EUR", "7,GBP")):
        demands = read_demands(network, save(content, "orders"), TableOptions())
        assert "GBP" in demands.deferred["value"]


def test_the_prices_of_projects_have_one_currency(load, save):
    def read(content):
        return read_projects(load("From,To\nA,B\n"), save(content, "projects"), TableOptions())

    book = in_formats("xlsx", [["Project", "Price"], ["p", (5, EUROS)], ["q", (7, POUNDS)]])
    for content in (book, "Project,Price,Currency\np,5,EUR\nq,7,GBP\n"):
        with pytest.raises(ninepath.InputError, match=r"row 3, column 'Price'.*GBP"):
            read(content)
    found = read("Project,Price,MRC,Billing period\np,5,1,Monthly\nq,7,9,Annual\n")
    assert [record.fields["price"] for record in found.records] == [5, 7]
    assert "column 'MRC': the column 'Billing period'" in found.warnings[0]
    assert "empty" not in str(read("Project,Price,Currency\np,5,EUR\nTotal,5,\n").warnings)


def sized(separator, length, header, *amounts):
    rows = [
        ["From", "To", "km", header],
        *(["A", f"B{n}", length, a] for n, a in enumerate(amounts)),
    ]
    return "".join(separator.join(f'"{cell}"' for cell in row) + "\n" for row in rows)


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("length", ["100", "100,5", "100.5"])
@pytest.mark.parametrize("mark", ",.")
@pytest.mark.parametrize("style", ["{},-", "{}.-", "€ {},–", "${}", "R$ {}", "{} SEK", "kr. {}"])
def test_an_amount_that_shows_it_is_whole_is_in_the_thousands(load, separator, length, mark, style):
    amounts = style.format(f"1{mark}200"), style.format(950)
    network = load(sized(separator, length, "Cost", *amounts))
    assert (costs(network), network.warnings) == ([1200, 950], ())


@pytest.mark.parametrize(
    ("separator", "length", "header", "cell", "taken", "other"),
    [
        (",", "100", "Cost", "1.200", 1.2, 1200),
        (";", "100", "Cost", "1.200", 1.2, 1200),
        (";", "100,5", "Cost", "1,200", 1.2, 1200),
        (";", "100,5", "Cost", "1.200", 1200, 1.2),
        ("\t", "100,5", "Cost", "1,200", 1200, 1.2),
        (",", "100", "Cost (EUR)", "1.200", 1200, 1.2),
        (",", "100.5", "Cost (EUR)", "1.200", 1.2, 1200),
        (",", "100", "Cost (kEUR)", "1.200", 1.2, 1200),
        (",", "100", "Cost", "KWD 1.200", 1.2, 1200),
        (",", "100", "Cost", "1,200 TND", 1200, 1.2),
    ],
)
def test_a_doubtful_amount_shows_its_reading(load, separator, length, header, cell, taken, other):
    network = load(sized(separator, length, header, cell, "950"))
    assert costs(network) == [taken, 950]
    assert warned(network, f"{cell!r} is read as {taken}, not {other}.")


@pytest.mark.parametrize(
    ("header", "cell"), [("Cost", "1.200"), ("Cost", "KWD 1.200"), ("Cost (kEUR)", "1.200")]
)
def test_three_decimals_are_no_doubt_where_the_table_agrees(load, header, cell):
    network = load(sized(",", "100.5", header, cell))
    assert (costs(network), network.warnings) == ([1.2], ())


def test_a_column_in_two_styles_is_left_unread(load):
    assert_unread(load(table("Cost", "$1.200", "$9.50")), "may be 1200 or 1.2")


def test_an_option_that_shrinks_a_sum_gets_a_warning(load):
    network = load(sized(";", "1,234", "Cost", "$1,200", "1,200.-"), decimal=",")
    assert costs(network) == [1.2, 1200]
    assert warned(network, "'$1,200' is read as 1.2, not 1200")


def test_a_graph_reads_a_sum_at_its_size():
    graph = networkx.Graph([("A", "B", {"price": "€1.200"})])
    assert costs(ninepath.from_networkx(graph)) == [1200]


@pytest.mark.parametrize(("second", "values"), [("EUR", [5, 7]), ("SEK", None)])
def test_values_given_as_mappings_keep_to_one_currency(second, values):
    network = ninepath.Network([{"source": "A", "target": "B", "availability": 0.99}])
    demands = [
        {"source": "A", "target": "B", "value": value, "currency": currency}
        for value, currency in ((5, "EUR"), (7, second))
    ]
    if values:
        assert ninepath.plan(network, demands, optimize=True).value == sum(values)
    else:
        with pytest.raises(ninepath.InputError, match="'SEK' here and 'EUR' before"):
            ninepath.plan(network, demands, optimize=True)


def test_prices_given_as_mappings_keep_to_one_currency():
    network = ninepath.Network([{"source": "A", "target": "B", "availability": 0.99}])
    link = {"source": "A", "target": "B", "availability": 0.99}
    projects = [{"id": "p", "price": "€5", **link}, {"id": "q", "price": "£5", **link}]
    with pytest.raises(ninepath.InputError, match=r"Project 2: price: .*£5"):
        ninepath.upgrade(network, [("A", "B", 0.999)], projects, budget=9)
