import csv
import io
import tracemalloc

import pytest

import ninepath
from ninepath import InputError
from ninepath.formats.files.source import Source
from ninepath.formats.networks.columns import SOURCE, TARGET
from ninepath.formats.sheets import cells
from ninepath.formats.tables.book import Book, TableKind, TableOptions
from ninepath.formats.tables.headers import Column
from tests.formats.making import SAMPLES, sample, warned, xlsx

CLEAN = sample("links.csv")
DEMANDS = TableKind("demand", [SOURCE, TARGET, Column("bandwidth", cells.number)])


def separated(mark, decimal=".", **options):
    text = io.StringIO()
    rows = csv.reader(io.StringIO(CLEAN.replace(".", "\0")))
    csv.writer(text, delimiter=mark, **options).writerows(
        [cell.replace("\0", decimal) for cell in row] for row in rows
    )
    return text.getvalue()


VARIANTS = {
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")},
    **{name: CLEAN.encode(name) for name in ("cp1252", "mac-roman", "cp850")},
    **{f"by {mark!r}": separated(mark) for mark in ";\t|"},
    **{f"commas by {mark!r}": separated(mark, ",") for mark in ";\t,"},
    "quoted": separated(",", quoting=csv.QUOTE_ALL),
    "sep": "sep=;\r\n" + separated(";"),
    "odd sep": "sep=~\n" + separated("~"),
    "old Mac": CLEAN.replace("\n", "\r"),
    "titles": 'Links:\n"From the NMS, 2024; draft"\n\n,,\n' + CLEAN,
    "title like GML": "Backbone graph [draft]\n" + CLEAN,
    "empty columns": "".join(f",{line},,\n\n" for line in CLEAN.splitlines()),
    "spaces": CLEAN.replace(",", " ,\u00a0"),
    "shouting": CLEAN.replace(CLEAN.split()[0], CLEAN.split()[0].upper()),
    "footer": CLEAN + "Total,,,13712.7\nExported on 3 May by the NMS\n",
    "comment": CLEAN + "# L6,NA,Zürich,5,0.9,,\n",
    "header again": CLEAN.replace("L3", CLEAN.split()[0] + "\nL3"),
    "units row": CLEAN.replace("length_km", "Length").replace("\n", "\n,,,km,%,,Gbps\n", 1),
    "kept as text": CLEAN.replace("010", '="010"'),
}


@pytest.mark.parametrize("name", VARIANTS)
def test_a_table_saved_another_way_is_the_same_network(load, name):
    assert load(VARIANTS[name]) == load(CLEAN)


def test_the_clean_table_has_its_values_and_implies_its_groups(load):
    network = load(CLEAN)
    assert network.links[0] == ninepath.Link(
        id="L1",
        source="Zürich",
        target="Genève",
        length_km=1280.5,
        availability=0.9999,
        risks=("duct-1", "duct-2"),
        capacity=400,
    )
    assert [node.id for node in network.nodes] == ["Zürich", "Genève", "NA", "010", "São Paulo"]
    assert network.risks == (ninepath.Risk(id="duct-1"), ninepath.Risk(id="duct-2"))
    assert network.warnings == ()


@pytest.mark.parametrize(
    "header",
    ["from,to", "SRC,DST", "A-End,Z-End", "Site A,Site B", "Node A,Node Z", "node1,node2"],
)
def test_the_usual_names_of_the_ends(load, header):
    link = load(f"City A,{header}\nx,P,Q\n").links[0]
    assert (link.source, link.target) == ("P", "Q")


@pytest.mark.parametrize(
    ("header", "cell", "key", "value"),
    [
        *(
            ("Availability", cell, "availability", 0.9999)
            for cell in ("0.9999", "99.99", "99.99 %", "99,99%", "9.999E-01", ",9999")
        ),
        ("Avail. (%)", "99,999", "availability", 0.99999),
        ("Availability %", "30", "availability", 0.3),
        ("availability", "0.99,0.9", "availability", (0.99, 0.9)),
        ("availability", "0,99|90 %", "availability", (0.99, 0.9)),
        ("availability", "0.99999999999999999999", "unavailability", 1e-20),
        ("Unavailability (%)", "0.01", "unavailability", 1e-4),
        ("Length (mi)", "100", "length_km", 160.9344),
        ("Miles", "100", "length_km", 160.9344),
        ("length_m", "1500", "length_km", 1.5),
        ("LengthKm", "1,234.5", "length_km", 1234.5),
        ("Distance in km", "1 234,5", "length_km", 1234.5),
        ("Length km (route)", "10 mi", "length_km", 16.09344),
        ("MTTR [min]", "90", "mttr_hours", 1.5),
        ("MTTR", "4:30", "mttr_hours", 4.5),
        ("Capacity (Mbit/s)", "2500", "capacity", 2.5),
        ("Capacity", "100G", "capacity", 100),
        ("SRLG", 'a| b ,"c;d"', "risks", ("a", "b", "c;d")),
        ("SRLGs", "['a', 'b']", "risks", ("a", "b")),
        ("Duct", "-", "risks", ()),
        ("wavelengths", "1-3, 7.0, red", "wavelengths", (1, 2, 3, 7, "red")),
    ],
)
def test_a_cell_is_read_in_its_unit(load, header, cell, key, value):
    assert getattr(load(f"from\tto\t{header}\nA\tB\t{cell}\n").links[0], key) == value


def test_groups_may_be_spread_over_columns(load):
    assert load("from,to,SRLG 1,SRLG2,Duct\nA,B,x,y,z\n").links[0].risks == ("x", "y", "z")


@pytest.mark.parametrize(
    ("rows", "km"),
    [
        ("A;B;1.200;0,999", 1200),
        ("A;B;1,200;99,999", 1.2),
        ("A;B;1,200;0.999", 1200),
        ("A;B;1.200;0,999\nB;C;7.5;", 1.2),
    ],
)
def test_the_rest_of_the_table_settles_a_doubtful_number(load, rows, km):
    network = load(f"from;to;km;availability\n{rows}\n")
    assert network.links[0].length_km == km
    assert warned(network, "--decimal") == (km == 1200)


def test_an_option_settles_what_the_table_cannot(load):
    text = 'from,to,km\nA,B,"1,200"\n'
    with pytest.raises(InputError, match=r"row 2, column 'km': '1,200' may be 1200 or 1\.2\. "):
        load(text)
    assert [load(text, decimal=mark).links[0].length_km for mark in ".,"] == [1200, 1.2]


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1250", "Łódź Kraków"),
        ("cp1250", "Plzeň Győr"),
        ("cp1251", "Москва Казань"),
        ("cp1253", "Αθήνα Πάτρα"),
        ("cp1254", "İzmir Eskişehir"),
        ("cp932", "東京 大阪"),
        ("gbk", "北京 上海"),
        ("cp949", "서울 부산"),
    ],
)
def test_a_code_page_is_found_and_named(load, encoding, names):
    content = f"from,to\n{names.replace(' ', ',')}\n".encode(encoding)
    assert [node.id for node in load(content).nodes] == names.split()
    assert warned(load(content), "--encoding")
    assert load(content, encoding=encoding).warnings == ()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("here,there\nA,B", "row 1: .* header for 'source' and 'target'.*--column"),
        ("Site 1,Site 2,0.99\nSite 3,Site 4,0.99", "needs a header"),
        ("Node A,Node B\nNode B,Node C", "row 1: 'Node B' is also a node"),
        ("from,source,to\nA,B,C", "'from' and 'source' each look like"),
        ("from,to,Length (leagues)\nA,B,1", "unit of the column"),
        ("from,to,Unavailability (ppm)\nA,B,0.5", "unit of the column"),
        ("from,to,availability\n\nA,B,0,9999", "row 3: the row has 4 cells"),
        ("from,to,availability\nA,B,1.5", "row 2, column 'availability': 1.5 is not between"),
        ("from,to,availability\nA,B,inf", "not a number"),
        ("from,to,srlg\nA,B,#N/A", "spreadsheet error #N/A"),
        ("from,to\nA,", "row 2: 'to' is empty"),
        ('from,to\nA,B\n"C,D\nE,F\nG H I,J\n', "line 3: .*quote"),
        ('from,to,note\nA,B,"6 inch\nC,D,x\nE,F,8"\n', "row 2: .* runs on"),
        ("id,from,to\nx,A,B\nx,B,C", "row 3: the link id 'x' is already used"),
        ("id,from,to\nx,A,B\nx,B,A", "--merge-mirrored"),
        ("from,to\n", "no links"),
        ("from,to\nZürich,B\n".encode() + b"Z\xfcrich,C\n", "line 3: the file is UTF-8"),
    ],
)
def test_what_is_doubtful_is_refused_with_its_place(load, text, message):
    with pytest.raises(InputError, match=message):
        load(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("from,to,Availabilty\nA,B,0.9", "'Availabilty' is not used"),
        ("from,to,SRLG refs\nA,B,x", "looks like 'risks'"),
        ("from,to,Reliability\nA,B,0.9", "looks like 'availability'"),
        ("from,to\nA,B\n#C,D", "row 3: '#C' is read as data"),
        ("from,to,Direction\nA,B,one way", "'Direction' is not used"),
        ("from,to,srlg,\nA,B,x,y", "no header"),
        ("from,to,srlg\nA,B,x\nB,C,x y", "'x y' is read as one group"),
        ("from,to,km,availability\nA,B,5,n/a", "read as an empty cell"),
        ("from,to\nNew York,B\nnew  york,C", "differ only in case"),
        ("from,to\nKöln,B\nKo\u0308ln,C", "Unicode form"),
        ("from,to\n7,8\n7.0,9", "differ only in a .0"),
    ],
)
def test_a_likely_slip_gets_a_warning(load, text, words):
    assert warned(load(text), words)


def test_other_columns_pass_in_silence_and_a_repeated_name_is_no_id(load):
    network = load("Name,From,To,Owner,Source city,Notes\nring,A,B,x,y,z\nring,B,C,x,y,z")
    assert ([link.id for link in network.links], network.warnings) == (["L1", "L2"], ())


def test_columns_can_be_mapped_and_left_out(load):
    text = "Kopf,Fuß,Strecke (mi),Risk\nA,B,10,high"
    columns = {"source": "kopf", "Fuß": "target", "length_km": "Strecke (mi)", "risks": ""}
    network = load(text, columns=columns)
    assert network.links == (ninepath.Link(id="L1", source="A", target="B", length_km=16.09344),)
    assert network.warnings == ()
    assert warned(load(text, columns=columns | {"capacity": "Gb"}), "has no column 'Gb'")
    with pytest.raises(InputError, match="Did you mean 'source'"):
        load(text, columns={"sorce": "Kopf"})


def test_mirror_rows_are_parallel_with_a_warning_or_one_link_at_its_worst(load):
    text = "from,to,availability,srlg\nA,B,0.999,x\nB,A,0.99,y\nB,C,0.9,\nC,B,0.9,\n"
    assert len(load(text).links) == 4
    assert warned(load(text), "Every row has a mirror row")
    merged = load(text, merge_mirrored=True)
    assert [(k.availability, k.risks) for k in merged.links] == [(0.99, ("x", "y")), (0.9, ())]
    assert warned(merged, "differ in availability")
    directed = load(text, directed=True)
    assert (directed.directed, len(directed.links), directed.warnings) == (True, 4, ())
    assert load("from,to\nA,B\nA,B\n").warnings == ()


def test_side_tables_give_figures_and_spans(load, save):
    network = load(
        'from,to,over,srlg\nA,B,F1;F2,"Duct 7, north"\n',
        risks=save('Risks\nas of May\nSRLG,MTTF (years),MTTR (h)\n"Duct 7, north",2,8\n', "r"),
        nodes=save("Site;Latitude;Longitude\nA;52,374;4,890\n", "n"),
        spans=save("Span,from,to,km\nF1,A,X,5\nF2,X,B,6\n", "s"),
    )
    assert network.risks == (ninepath.Risk(id="Duct 7, north", mttf_hours=17520, mttr_hours=8),)
    assert (network.nodes[0].lat, network.links[0].over) == (52.374, ("F1", "F2"))


def test_a_table_of_groups_may_list_their_links_and_must_be_complete(load, save):
    risks = save("Duct,Availability,Links\nd,0.99,a;b\n", "r")
    network = load("id,from,to\na,A,B\nb,B,C\nc,C,A\n", risks=risks)
    assert [link.risks for link in network.links] == [("d",), ("d",), ()]
    with pytest.raises(InputError, match="unknown group 'e'"):
        load("id,from,to,srlg\na,A,B,e\nb,B,C,\n", risks=risks)


def test_a_side_table_amends_another_formats_items(save):
    nodes = save("node,mttf,mttr\nZürich,1000,1\n")
    node = ninepath.read(SAMPLES / "network.yaml", nodes=nodes).nodes[0]
    assert (node.lat, node.availability, node.mttf_hours) == (47.38, None, 1000)


def test_nodes_that_no_link_names_get_a_warning(load, save):
    network = load("from,to\nA,B\n", nodes=save("id,name,lat,lon\n1,A,5,5\n"))
    assert warned(network, "--column id=")


def test_a_bad_row_can_be_caught_and_the_next_one_read(save):
    path = save("from,to,bandwidth\nA,B,lots\nA,C,2\n")
    bad, good = Book(Source(path), TableOptions()).table(DEMANDS)
    with pytest.raises(InputError, match="row 2, column 'bandwidth'"):
        bad.fields()
    assert (bad.text("bandwidth"), good.number, good.fields()["bandwidth"]) == ("lots", 3, 2)


def test_the_links_sheet_is_never_taken_for_demands(save):
    with pytest.raises(InputError, match="no table of demands"):
        Book(Source(save(xlsx({"Links": [["from", "to"], ["A", "B"]]}))), TableOptions()).table(
            DEMANDS
        )


def test_text_is_streamed(save):
    path = save("from,to,note\n" + f"A,B,{'x' * 1000}\n" * 3000)
    tracemalloc.start()
    count = sum(len(row.fields()) for row in Book(Source(path), TableOptions()).table(DEMANDS))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert count == 6000
    assert peak < path.stat().st_size / 3


@pytest.mark.parametrize("header", ["Length (km)", "length_km", "Distance [km]", "MTTR (hours)"])
def test_a_header_with_its_unit_is_not_said_to_lack_one(load, header):
    assumptions = load(f"from,to,availability,{header}\nA,B,0.9,5\n").assumptions
    assert not [text for text in assumptions if "no unit" in text]
