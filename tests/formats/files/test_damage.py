"""Damaged and oversized files raise InputError, and nothing else."""

import io
import random
import re
import zipfile

import pytest

from ninepath import InputError
from ninepath.formats.files import limits
from tests.formats.making import SAMPLES, ods, xls, xlsx

SHEETS = {"Links": [["from", "to", "km", "srlg"], ["A", "B", 5, "d"], ["B", "C", 7.5]]}
JUNK = [b"", b"null", b"[]", b"{}", b"[[1]]", b"true", b"-1", b"1e999", b"1e-9999999999", b"NaN"]
JUNK += [
    b'""',
    b'"',
    b"(",
    b")",
    b"\n",
    b"\xff",
    b"\0",
    b",",
    b"&a",
    b"*a",
    b"9" * 5000,
    b"\\ud800",
]


def damaged(content, seed):
    rng = random.Random(seed)
    for _ in range(rng.choice([1, 1, 2, 4])):
        words = [match.span() for match in re.finditer(rb'"[^"]*"|[\w.]+|\n.*', content)] or [
            (0, 0)
        ]
        (start, end), other = rng.choice(words), slice(*rng.choice(words))
        spot = rng.randrange(len(content) + 1)
        content = rng.choice(
            [
                content[:start] + rng.choice(JUNK) + content[end:],
                content[:start] + rng.choice(JUNK) + content[end:],
                content[:start] + content[other] + content[end:],
                content[:spot] + rng.randbytes(1) + content[spot + 1 :],
                content[:spot],
            ]
        )
    return content


def repacked(content, change):
    packed = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as old,
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            is_sheet = name.endswith(("sheet1.xml", "content.xml"))
            new.writestr(name, change(old.read(name)) if is_sheet else old.read(name))
    return packed.getvalue()


def refusals(load, contents):
    count = 0
    for content in contents:
        try:
            load(content)
        except InputError:
            count += 1
    return count


@pytest.mark.parametrize("name", sorted(path.name for path in SAMPLES.iterdir()))
def test_damaged_text_raises_only_input_errors(load, name):
    content = (SAMPLES / name).read_bytes()
    assert refusals(load, (damaged(content, seed) for seed in range(150))) > 20


@pytest.mark.parametrize("book", [xlsx, xls, ods])
def test_a_damaged_workbook_raises_only_input_errors_and_prints_nothing(load, book, capfd):
    content = book(SHEETS)
    contents = [damaged(content, seed) for seed in range(12)]
    if book is not xls:
        contents += [repacked(content, lambda xml, s=seed: damaged(xml, s)) for seed in range(12)]
    assert refusals(load, contents) > 3
    assert capfd.readouterr().err == ""


ALIASES = "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(12))
OVERSIZED = {
    "JSON nesting": ('{"links": ' + "[" * 200 + "]" * 200 + "}", "deeper"),
    "JSON recursion": ("[" * 100_000, "deeper"),
    "YAML nesting": ("format: ninepath/1\nlinks: " + "[" * 5000, "deeper"),
    "XML nesting": ("<graphml>" + "<a>" * 5000, "deeper"),
    "GML nesting": ("graph [ " + "a [ " * 5000, "deeper"),
    "aliases": (f"format: ninepath/1\na0: &a0 x\n{ALIASES}", "aliases stand for more"),
    "alias loop": ("format: ninepath/1\nlinks: &a [*a]", "no earlier anchor"),
    "entity": ('<!DOCTYPE a [<!ENTITY b "c">]><graphml>&b;</graphml>', "entities"),
    "outer entity": ('<!DOCTYPE a [<!ENTITY b SYSTEM "other.xml">]><a>&b;</a>', "entities"),
    "line": ("from,to\nA," + "B" * 2**20, "longer than the limit"),
}


@pytest.mark.parametrize("name", OVERSIZED)
def test_text_past_a_limit_is_refused(load, name):
    with pytest.raises(InputError, match=OVERSIZED[name][1]):
        load(OVERSIZED[name][0])


def test_a_far_cell_or_a_repeated_one_is_refused_before_it_is_held(load):
    far = repacked(xlsx(SHEETS), lambda xml: xml.replace(b'r="C3"', b'r="XFD1048576"'))
    for content in (far, ods(SHEETS, repeat=4000)):
        with pytest.raises(InputError, match=r"sheet 'Links': .* limit of 20,000,000 cells"):
            load(content)


def test_a_huge_file_or_a_zip_that_unpacks_huge_is_refused(load, monkeypatch):
    monkeypatch.setattr(limits, "MOST_BYTES", 2**20)
    with pytest.raises(InputError, match="the file is larger than the limit of 1 MiB"):
        load(" " * 2**21)
    with pytest.raises(InputError, match="unpacked, the workbook is larger"):
        load(repacked(xlsx(SHEETS), lambda xml: xml + b" " * 2**21))
