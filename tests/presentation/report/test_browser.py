import re
import shutil
import subprocess
from itertools import combinations

import pytest

import ninepath
from tests.presentation.networks import (
    AWKWARD,
    AWKWARD_TOO,
    awkward,
    circuit,
    layered,
    network_of,
    order,
    ring,
)

pytestmark = pytest.mark.browser

CITIES = ninepath.read("example:cities")
EXAMPLES = {"demands": "example:demands", "circuits": "example:circuits"}


def marked(page, mark, kind="link"):
    found = page.locator(f"#map .{mark}[data-{kind}]")
    return set(found.evaluate_all(f"all => all.map(one => one.dataset.{kind})"))


def choose(page, table, name):
    page.locator(f"#{table} tbody").get_by_role("button", name=name, exact=True).first.click()


def column(page, table, number):
    cells = page.locator(f"#{table} tbody tr:visible td:nth-child({number})")
    return [text.splitlines()[0].strip() for text in cells.all_inner_texts()]


def view(page):
    page.evaluate("() => new Promise(requestAnimationFrame)")
    return [float(part) for part in page.get_attribute("#map", "viewBox").split()]


def test_choosing_a_demand_marks_the_links_of_its_paths(opened):
    page = opened(CITIES, **EXAMPLES)
    for demand in ninepath.plan(CITIES, "example:demands", circuits="example:circuits").demands:
        choose(page, "demands", demand.id)
        assert marked(page, "on-path") == {link for path in demand.paths for link in path.links}
        assert marked(page, "end", "node") == {demand.source, demand.target}
        assert page.locator("#overlay path:not(.full)").count() == sum(
            path.hops for path in demand.paths
        )
        for path in demand.paths:
            assert " › ".join(path.nodes) in page.inner_text("#choice")


def test_a_circuit_shows_what_its_paths_share_until_it_is_cleared(opened):
    page = opened(CITIES, **EXAMPLES)
    choose(page, "circuits", "bank")
    assert marked(page, "shared") == {"AMS-CGN", "AMS-BRU"}
    assert "group amsterdam-south-duct" in page.inner_text("#choice")
    page.keyboard.press("Escape")
    assert marked(page, "shared") == marked(page, "on-path") == set()
    assert page.is_visible("#load-scale")


@pytest.mark.parametrize(("table", "name"), [("cuts", "Munich"), ("groups", "munich-entry-duct")])
def test_a_cut_or_a_group_lights_its_links_and_the_nodes_cut_off(opened, table, name):
    page = opened(CITIES)
    choose(page, table, name)
    assert marked(page, "down") == {"FRA-MUC", "ZRH-MUC"}
    assert marked(page, "cut-off", "node") == {"Munich"}


def test_the_switch_shows_the_same_paths_on_the_fibre(opened):
    page = opened(layered(), demands=[{"id": "d", "source": "A", "target": "C"}])
    choose(page, "demands", "d")
    assert marked(page, "on-path") == {"IP1", "IP2", "IP3"}
    assert not page.is_visible("#spans-layer")
    page.get_by_role("button", name="Fibre spans").click()
    assert marked(page, "on-path", "span") == {"F1", "F2", "F3", "F4"}
    assert (marked(page, "shared", "span"), marked(page, "shared")) == ({"F1"}, {"IP3"})
    assert not page.is_visible("#links-layer")


def test_names_that_look_like_markup_are_shown_as_typed(opened):
    demands = [{"id": AWKWARD, "source": AWKWARD, "target": AWKWARD_TOO}, ("B", "<i>nowhere")]
    page = opened(awkward(), demands=demands)
    choose(page, "demands", AWKWARD)
    assert page.inner_text("h1") == AWKWARD
    assert page.locator("#labels text:visible").first.text_content() == AWKWARD
    assert page.inner_text("#choice h3") == f"{AWKWARD}: {AWKWARD} to {AWKWARD_TOO}"
    assert "<i>nowhere" in page.inner_text("#demands .error")
    assert page.locator("img, i, #map b, #choice b, button b").count() == 0
    assert page.locator("script").count() == 2


def test_tables_sort_by_value_and_filter_by_words(opened):
    page = opened(CITIES, **EXAMPLES)
    page.locator("#circuits th").get_by_text("As routed").click()
    assert column(page, "circuits", 1) == ["office", "bank", "exchange", "studio"]
    page.locator("#circuits th").get_by_text("As routed").click()
    assert column(page, "circuits", 1) == ["studio", "exchange", "bank", "office"]
    page.fill("#demands input", "munich NOT met")
    assert column(page, "demands", 1) == ["hospital", "mirror"]
    assert "2 of 2" in page.inner_text("#demands .count")


def test_a_long_table_shows_more_on_request_and_filters_all_its_rows(opened):
    demands = [{"id": f"d{n}", "source": "A", "target": "B"} for n in range(1200)]
    page = opened(network_of(["AB"]), demands=[("A", "?"), *demands])
    page.locator("#demands").get_by_text("Show more").click()
    assert "Showing 50 of 1,201." in page.inner_text("#demands .count")
    page.locator("#demands th").get_by_text("Paths").click()
    assert column(page, "demands", 1)[0] == "d0"
    page.fill("#demands input", "d1199")
    assert column(page, "demands", 1) == ["d1199"]


def test_the_keyboard_reaches_rows_squares_and_the_map(opened):
    page = opened(CITIES)
    page.locator("#cuts tbody button").first.press("Enter")
    assert marked(page, "cut-off", "node") == {"Munich"}
    page.locator(".heat [tabindex='0']").focus()
    for key in ("ArrowRight", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    assert marked(page, "end", "node") == {"Brussels", "Paris"}
    whole = view(page)
    page.locator("#map").press("+")
    closer = view(page)
    page.keyboard.press("ArrowRight")
    assert closer[2] < whole[2]
    assert view(page)[0] > closer[0]
    page.keyboard.press("0")
    assert view(page) == whole


def test_the_mouse_zooms_and_pans_and_labels_keep_their_size(opened):
    page = opened(CITIES)
    page.locator("#map").hover()
    page.wait_for_timeout(450)
    label = page.locator("#labels").get_by_text("Frankfurt")
    whole, height, box = (
        view(page),
        label.bounding_box()["height"],
        page.locator("#map").bounding_box(),
    )
    page.mouse.wheel(0, -100)
    page.wait_for_selector("#map.zoomed")
    closer = view(page)
    assert closer[2] < whole[2]
    assert label.bounding_box()["height"] == pytest.approx(height, abs=1.5)
    page.mouse.down()
    page.mouse.move(box["x"] + 100, box["y"] + box["height"] / 2, steps=3)
    page.mouse.up()
    assert view(page)[0] > closer[0]
    assert not page.is_visible("#choice")


def test_no_two_labels_overlap(opened):
    page = opened(ninepath.read("example:geant"))
    boxes = page.locator("#labels text:visible").evaluate_all(
        "all => all.map(text => text.getBoundingClientRect().toJSON())"
    )
    assert len(boxes) > 15
    for a, b in combinations(boxes, 2):
        across = min(a["right"], b["right"]) - max(a["left"], b["left"])
        assert min(across, min(a["bottom"], b["bottom"]) - max(a["top"], b["top"])) < 1


def test_a_narrow_window_needs_no_sideways_scrolling_and_print_has_no_controls(opened):
    page = opened(awkward(), demands=[(AWKWARD, AWKWARD_TOO)], title="W" * 60)
    page.set_viewport_size({"width": 340, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") == 340
    page.emulate_media(media="print")
    assert page.locator(".control:visible").count() == 0
    assert page.is_visible("#map")


@pytest.mark.parametrize(
    "network",
    [
        network_of(["AB"]),
        network_of(["AB", "CD"], nodes=[{"id": "alone"}]),
        network_of(["AB", "BA", "BC"], directed=True),
        network_of(["AB", "BC"], availability=1),
        network_of(["AB", "BC"], availability=0),
    ],
    ids=["tiny", "split", "directed", "perfect", "dead"],
)
def test_everything_can_be_chosen_on_odd_networks(opened, network):
    page = opened(network, demands=[("A", "B", 0.99)])
    titles = page.locator("[data-choice]").evaluate_all("""all => all.map(one => {
        one.dispatchEvent(new MouseEvent("click", {bubbles: true}));
        return document.querySelector("#choice:not([hidden]) h3").textContent;
    })""")
    assert "A to B" in titles
    assert "Link L1" in titles


BUSY = {
    "demands": [order(f"order-{n}", 1, value=1_000_000 + n) for n in range(120)],
    "circuits": [circuit("sold", 4, "AB")],
    "down": ["AC"],
    "credits": ["4h=25%"],
}


@pytest.mark.parametrize(("width", "height"), [(1280, 720), (1920, 1080), (820, 1100), (390, 780)])
def test_the_verdict_and_the_map_share_the_first_screen_and_tables_fit(opened, width, height):
    page = opened(ring(), **BUSY)
    page.set_viewport_size({"width": width, "height": height})
    for part in ("#verdict", "#map"):
        box = page.locator(part).bounding_box()
        assert 0 < box["y"] < box["y"] + box["height"] <= height
    spare = "all => all.map(one => one.scrollWidth - one.clientWidth)"
    assert set(page.locator("html, .listing .scroller").evaluate_all(spare)) == {0}


def test_the_map_shows_loads_bottlenecks_and_planned_work(opened):
    page = opened(ring(), **BUSY)
    line = page.locator("#map [data-link=AB]")

    def colour():
        return line.evaluate("line => getComputedStyle(line).color")

    assert (marked(page, "bottleneck"), marked(page, "out")) == ({"AB"}, {"AC"})
    assert colour() == "rgb(207, 58, 36)"
    page.get_by_role("button", name="Availability", exact=True).first.click()
    assert colour() == "rgb(98, 174, 224)"
    assert (page.is_visible("#scale"), page.is_visible("#load-scale")) == (True, False)
    choose(page, "demands", "order-9")
    assert marked(page, "full") == {"AB"}
    choose(page, "loads", "AB")
    assert "It carries 10 of 10 (100%), of which sold circuits hold 4." in page.inner_text(
        "#choice"
    )
    page.get_by_text("Show it on the map.").click()
    assert marked(page, "down") == {"AC"}


def test_on_a_phone_clearing_a_choice_returns_to_its_row(opened):
    page = opened(ring(), **BUSY)
    page.set_viewport_size({"width": 390, "height": 780})
    choose(page, "demands", "order-9")
    assert 0 <= page.locator("#map").bounding_box()["y"] < 400
    page.click("#clear")
    assert 0 <= page.locator("#demands tbody tr").nth(9).bounding_box()["y"] < 780


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler-utils is not installed")
def test_a_pdf_has_every_row_whole_under_a_header_on_each_page(opened, tmp_path):
    opened(ring(), **BUSY).pdf(path=tmp_path / "a.pdf", format="A4")
    text = subprocess.check_output(["pdftotext", "-layout", tmp_path / "a.pdf", "-"], text=True)
    rows = r"order-(\d+) .*[Mm]et .* 1,000,\d{3} +[5–]\n+ *A to B"
    sheets = [sheet for sheet in text.split("\f") if re.search(rows, sheet)]
    assert [int(n) for sheet in sheets for n in re.findall(rows, sheet)] == list(range(120))
    assert len(sheets) > 2
    assert all(re.search("Demand +Status +Target.*Cost", sheet) for sheet in sheets)
