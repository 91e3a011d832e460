from hypothesis import given
from hypothesis import strategies as st

from ninepath.presentation.terminal import layout


@given(st.text("ab >-東é\u0301 ", max_size=90), st.integers(6, 40))
def test_folding_fits_and_loses_nothing(text, room):
    lines = layout.folded(text, room)
    assert max(map(layout.length, lines)) <= room
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")


def test_a_path_breaks_after_its_sign():
    path = layout.line("Path: Leeds > York > Hull", hang=6)
    assert layout.folded(path, 19) == ["Path: Leeds >", "      York > Hull"]


def test_a_table_drops_its_spare_columns_and_then_wraps_its_text(monkeypatch):
    header, row = ("id", "town", "why", "sum"), ("東京", "Leeds", "no room on the long link", "12")

    def table(columns):
        monkeypatch.setenv("COLUMNS", str(columns))
        return layout.headed_table(header, [row], ["sum"], [["town"]])[1:]

    assert table(44) == ["  東京  Leeds  no room on the long link   12"]
    assert table(43) == ["  東京  no room on the long link   12"]
    assert table(28) == ["  東京  no room on the    12", "        long link"]
