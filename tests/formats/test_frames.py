import io

import pandas as pd
import pytest

import ninepath

TABLES = {
    "links": "Link ID,A end,Z end,Length (km),Ducts,Capacity (Gbps),Status,Owner\n"
    "1,7,B,1.234,d1;d2,100,live,us\n2,B,C,20,,,live,\n3,C,7,30,d1,400,planned,them\n",
    "risks": "Duct,MTTF (years),MTTR (h)\nd1,10,8\nd2,20,12\n",
    "nodes": "Site,Availability\n7,99.999%\nB,\nC,99.9999%\n",
}
pytestmark = pytest.mark.filterwarnings("ignore::ninepath.InputWarning")


@pytest.mark.parametrize(
    "dressed",
    [
        lambda frame: frame,
        lambda frame: frame.convert_dtypes(),
        lambda frame: frame.astype("category"),
        lambda frame: frame.set_index(frame.columns[0]),
        lambda frame: frame.set_index(frame.columns[0], drop=False),
        lambda frame: frame.set_axis(range(7, 7 + len(frame))),
        lambda frame: frame.astype(dict.fromkeys(frame.select_dtypes(float), "float32")),
    ],
)
def test_frames_read_as_their_files_do(dressed, tmp_path):
    for key, text in TABLES.items():
        (tmp_path / key).write_text(text)
    files = {key: tmp_path / key for key in TABLES}
    frames = {key: dressed(pd.read_csv(io.StringIO(text))) for key, text in TABLES.items()}
    links = files.pop("links")
    expected = ninepath.read(links, **files, decimal=".")
    assert [(link.id, link.source) for link in expected.links] == [("1", "7"), ("2", "B")]
    assert ninepath.read(frames.pop("links"), **frames) == expected
    assert ninepath.read(links, **frames, decimal=".") == expected


def test_a_cell_may_hold_a_list_and_a_frame_needs_no_header():
    frame = pd.DataFrame({"from": ["A"], "to": ["B"], "risks": [["x, y", "z"]]})
    assert ninepath.read(frame).links[0].risks == ("x, y", "z")
    assert ninepath.read(pd.DataFrame([("A", "B"), ("B", "C")])).links[1].target == "C"


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        ({"from": "A", "to": ["B", "C"], "availability": [0.9, "high"]}, "links, row 2, column"),
        ({"from": ["A"], "availability": [0.9]}, "DataFrame of links.*target"),
        ({"from": [], "to": []}, "no links"),
        ({}, "DataFrame of links"),
    ],
)
def test_an_error_names_the_place(frame, message):
    with pytest.raises(ninepath.InputError, match=message):
        ninepath.read(pd.DataFrame(frame))
