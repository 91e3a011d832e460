import pickle

import pytest

import ninepath
from ninepath import InputError, InputWarning, Network

CHAIN = Network(
    [
        {"id": "ab", "source": "A", "target": "B", "availability": 0.99, "risks": ["duct"]},
        {"id": "bc", "source": "B", "target": "C", "mttf_hours": 990, "mttr_hours": 10},
    ],
    risks=[{"id": "duct", "availability": 0.999999}],
)
ORDERS = [("A", "C", 0.999)]
NEW = {"source": "A", "target": "C", "availability": 0.9999}


def better(name, price, item, **figure):
    return {"id": name, "price": price, "item": item, **(figure or {"availability": 0.9999})}


def test_projects_that_help_only_together_are_chosen_together():
    projects = [better("one", 1, "ab"), better("two", 1, "bc", mttr_hours=0.1)]
    best = ninepath.upgrade(CHAIN, ORDERS, [*projects, {"id": "new", "price": 3, **NEW}], budget=9)
    assert (best.chosen, best.price, best.value_before, best.value) == (("one", "two"), 2, 0, 1)
    assert best.demands[0].depends_on == ("one", "two")
    assert ninepath.route(best.network, "A", "C", availability=0.999).status == "met"
    assert pickle.loads(pickle.dumps(best)).network == best.network
    short = ninepath.upgrade(CHAIN, ORDERS, projects, budget=1.99)
    assert (short.chosen, short.network, short.demands[0].would_need) == ((), CHAIN, ("one", "two"))


def test_sums_of_any_size_are_exact():
    orders = [("A", "B", 0.999, 10**11), ("B", "C", 0.999, 1)]
    orders = [
        dict(zip(("source", "target", "availability", "value"), o, strict=True)) for o in orders
    ]
    projects = [better("one", 10**12, "ab"), better("two", 0.01, "bc")]
    assert ninepath.upgrade(CHAIN, orders, projects, budget=10**12).chosen == ("one",)
    assert ninepath.upgrade(CHAIN, orders, projects, budget="1000000000000.01").value == 10**11 + 1


@pytest.mark.filterwarnings("ignore::ninepath.InputWarning")
def test_a_new_link_does_not_move_the_median_that_others_take():
    nodes = [
        {"id": name, "lat": 0, "lon": lon} for name, lon in zip("ABC", (0, 1, 40), strict=True)
    ]
    network = Network([{"source": "A", "target": end} for end in "BX"], nodes=nodes)
    now = ninepath.route(network, "A", "X").availability
    projects = [{"id": "far", "price": 1, "source": "A", "target": "C"}, better("fix", 1, "L1")]
    best = ninepath.upgrade(
        network, [("A", "X", now), ("A", "C"), ("A", "B", 0.9999)], projects, budget=2
    )
    assert (best.chosen, best.value) == (("far", "fix"), 3)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (better("P", 1, "dukt"), "Did you mean 'duct'"),
        (better("P", 1, "ab", availability=0.9), "90% is worse than the 99% that link 'ab' has"),
        (better("P", 1, "node:A"), "worse than the 100%"),
        (better("P", 1, "ab", mttr_hours=1), "give link 'ab' an availability"),
        (better("P", 1, "ab", length_km=1), "also has length_km"),
        (better("P", -1, "ab"), "price"),
        (better("P", None, "ab"), "the price is missing"),
        (better("fine", 2, "ab"), "the price is 2, but 1 in Project 1"),
        (better(None, 1, "ab"), "no id"),
        ({"id": "P", "price": 1}, "give an item to improve"),
        ({"id": "P", "price": 1, "source": "A", "target": "C"}, "no figure"),
        ({"id": "P", "price": 1, **NEW, "target": "A"}, "both 'A'"),
        ({"id": "P", "price": 1, **NEW, "risks": ["dukt"]}, "Did you mean 'duct'"),
        ({"id": "ab", "price": 1, **NEW}, "already used"),
        ("P", "not a mapping"),
    ],
)
def test_a_wrong_project_is_an_error_that_names_its_row(row, message):
    with pytest.raises(InputError, match=f"^Project 2.*{message}"):
        ninepath.upgrade(CHAIN, ORDERS, [better("fine", 1, "bc"), row], budget=1)


@pytest.mark.parametrize("options", [{"budget": -1}, {"budget": 1, "total_time_limit": "soon"}])
def test_a_wrong_option_is_named(options):
    with pytest.raises(InputError, match=f"^{list(options)[-1]}"):
        ninepath.upgrade(CHAIN, ORDERS, [], **options)


def test_what_looks_like_a_slip_is_said():
    network = CHAIN.changed(update={"ab": {"cost": 5}})
    projects = [{"id": "P", "price": 7, **NEW, "target": "c", "owner": "us"}]
    with pytest.warns(InputWarning) as caught:
        best = ninepath.upgrade(network, [("A", "c"), ("A", "Z")], projects, budget=7)
    said = " ".join(str(warning.message) for warning in caught)
    for words in ("no node 'c'", "Did you mean 'C'", "no cost", "'owner'", "1 bad row"):
        assert words in said
    assert (best.network.links[-1].id, best.network.links[-1].cost) == ("P", None)
    assert [demand.status for demand in best.demands] == ["optimal", "invalid"]


def test_a_demand_is_not_dropped_for_what_a_new_link_lacks():
    network = CHAIN.changed(update={name: {"length_km": 5} for name in ("ab", "bc")})
    orders = [{"source": "A", "target": "C", "max_length_km": 50}]
    with pytest.raises(InputError, match=r"with the new links: .* none for P"):
        ninepath.upgrade(network, orders, [{"id": "P", "price": 1, **NEW}], budget=1)


def test_ctrl_c_keeps_the_choice_so_far():
    def stop_at_a_gain(value, bound):
        if value:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        ninepath.upgrade(
            CHAIN, ORDERS, [{"id": "P", "price": 1, **NEW}], budget=1, progress=stop_at_a_gain
        )
    assert (caught.value.partial.chosen, caught.value.partial.value) == (("P",), 1)


@pytest.mark.filterwarnings("ignore::ninepath.InputWarning")
def test_minimize_shapes_the_routings_but_not_the_choice():
    network = CHAIN.changed(update={name: {"cost": 5} for name in ("ab", "bc")})
    for cost in (3, None):
        projects = [{"id": "P", "price": 1, "cost": cost, **NEW}]
        best = ninepath.upgrade(network, ORDERS, projects, budget=1, minimize="cost")
        assert (best.chosen, best.demands[0].total) == (("P",), cost)
    assert "not minimised" in best.demands[0].notes[-1]
