import csv
import io

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ninepath
from ninepath import InputError
from ninepath.formats.files.atomic import atomic_write
from ninepath.formats.sheets.writing import Grid, write_csv
from ninepath.network.fields import trimmed
from tests.strategies import networks

FORMULAS = ["=1+1", "+31 20", "-A", "@SUM(A1)", "'=x"]
AWKWARD = [*FORMULAS, "NA", "null", "~", "010", "1E5", "7.0", "a;b", 'a "b", c', "a|b", "-", "1-3"]
AWKWARD += ["#N/A", "# x", "[a]", "Total", "id", "<r>x</r>", "_x0041_", "a\nb", "a: b", "1 2", "<<"]
names = st.sampled_from(AWKWARD) | st.text(min_size=1, max_size=6).map(trimmed).filter(bool)
chances = st.floats(0, 1)
sizes = st.floats(0, 1e12)
figures = st.one_of(
    st.just({}),
    st.fixed_dictionaries({"availability": chances | st.lists(chances, min_size=1, max_size=3)}),
    st.fixed_dictionaries({"unavailability": chances}),
    st.fixed_dictionaries({"mttf_hours": st.floats(1e-3, 1e12), "mttr_hours": sizes}),
)
link_extras = st.fixed_dictionaries(
    {},
    optional={
        "length_km": sizes,
        "capacity": sizes,
        "wavelengths": st.lists(st.integers(-5, 99) | names, max_size=3),
        "correlation": st.sampled_from(["increasing", "decreasing"]),
    },
)
places = st.just({}) | st.fixed_dictionaries(
    {"lat": st.floats(-90, 90), "lon": st.floats(-180, 180), "x": sizes, "y": st.floats(-9, 9)}
)
options = st.fixed_dictionaries(
    {},
    optional={
        "name": names,
        "link_availability": chances,
        "risk_availability": chances,
        "cuts_per_1000km": st.floats(0.1, 9),
        "repair_hours": st.floats(0.1, 99),
    },
)


@st.composite
def full_networks(draw):
    """Random networks with every field in use, awkward names and an isolated node."""
    parts = draw(networks(most_nodes=4, most_links=4))
    parts["nodes"].append({"id": "alone"})
    renamed = {}

    def rename(old):
        if old not in renamed:
            new = draw(names)
            renamed[old] = f"{new}{old}" if new in renamed.values() else new
        return renamed[old]

    for key in ("nodes", "risks", "spans", "links"):
        for item in parts[key]:
            item.pop("availability", None)
            item |= {k: rename(item[k]) for k in ("id", "source", "target") if k in item}
            item |= {k: list(map(rename, item[k])) for k in ("risks", "over") if k in item}
            item |= draw(figures) | draw(
                {"links": link_extras, "nodes": places}.get(key, st.just({}))
            )
    return ninepath.Network(**parts, **draw(options))


@pytest.mark.parametrize("extension", ["json", "yaml", "xlsx"])
@settings(max_examples=20)
@given(network=full_networks())
def test_write_then_read_changes_nothing(tmp_path, extension, network):
    ninepath.write(network, tmp_path / f"copy.{extension}")
    assert ninepath.read(tmp_path / f"copy.{extension}") == network


@settings(max_examples=25)
@given(network=full_networks())
def test_to_networkx_and_back_changes_nothing(network):
    graph = ninepath.to_networkx(network)
    assert {key for _, _, key in graph.edges} == {link.id for link in network.links}
    assert ninepath.from_networkx(graph) == network


@pytest.mark.parametrize("extension", ["json", "yaml", "xlsx"])
@pytest.mark.parametrize("pool", [[], AWKWARD], ids=["empty", "awkward"])
def test_every_awkward_name_reads_back(tmp_path, extension, pool):
    links = [{"id": n, "source": n, "target": "Z", "risks": [n], "wavelengths": pool} for n in pool]
    network = ninepath.Network(links, risks=pool)
    ninepath.write(network, tmp_path / f"copy.{extension}")
    assert ninepath.read(tmp_path / f"copy.{extension}") == network


def test_formulas_stay_text_in_a_workbook(tmp_path):
    network = ninepath.Network([{"source": name, "target": "Z"} for name in FORMULAS])
    ninepath.write(network, tmp_path / "out.xlsx")
    column = openpyxl.load_workbook(tmp_path / "out.xlsx")["Links"]["B"][1:]
    assert [(cell.value, cell.data_type) for cell in column] == [(name, "s") for name in FORMULAS]


def test_formulas_stay_text_in_csv_and_read_back(load):
    file = io.BytesIO()
    write_csv(file, Grid(["from", "to"], ([name, -1] for name in FORMULAS)))
    rows = list(csv.reader(file.getvalue().decode().splitlines()))[1:]
    assert rows == [[f"'{name}", "-1"] for name in FORMULAS]
    assert [link.source for link in load(file.getvalue()).links] == FORMULAS


def test_a_failed_write_leaves_the_old_file_whole(save, tmp_path):
    path = save("old", "out.xlsx")
    with pytest.raises(InputError, match="longer than"):
        ninepath.write(ninepath.Network([{"source": "A" * 40000, "target": "B"}]), path)
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])


def test_a_write_follows_a_link_and_keeps_the_permissions(save, tmp_path):
    path = save("old")
    path.chmod(0o640)
    (tmp_path / "alias").symlink_to(path)
    with atomic_write(tmp_path / "alias") as file:
        file.write(b"new")
    assert (path.read_text(), path.stat().st_mode & 0o777) == ("new", 0o640)


@pytest.mark.parametrize(("name", "message"), [("a.csv", "must end in"), ("no/a.json", "written")])
def test_a_wrong_name_is_refused(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        ninepath.write(ninepath.read("example:cities"), tmp_path / name)
