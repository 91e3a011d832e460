import pytest

import ninepath
from tests.planning.booking.test_circuits import NETWORK, SOLD

ONE = {"source": "A", "target": "B", "availability": 0.99}


def statuses(*rows, **options):
    return [row.status for row in ninepath.plan(NETWORK, rows, **options).demands]


@pytest.mark.parametrize("order", [1, -1])
def test_the_rule_binds_both_whichever_comes_first(order):
    rows = [ONE | {"id": "a", "diverse_from": "b"}, ONE | {"id": "b"}][::order]
    plan = ninepath.plan(NETWORK, rows)
    assert [row.paths[0].links for row in plan.demands] == [("AB",), ("AX", "XB")]


def test_a_refused_demand_binds_nobody_and_one_that_is_stopped_is_blocked():
    best = ONE | {"id": "a", "availability": 0.99999}
    second = ONE | {"id": "b", "diverse_from": "a"}
    assert statuses(best, second) == ["met", "blocked"]
    assert ninepath.plan(NETWORK, [best, second]).demands[1].kept_from == ("a",)
    assert statuses(best | {"availability": 0.99999999}, second) == ["infeasible", "met"]


def test_a_demand_keeps_off_a_circuit():
    plan = ninepath.plan(NETWORK, [ONE | {"diverse_from": "C"}], circuits=[SOLD])
    assert plan.demands[0].paths[0].links == ("AX", "XB")
    assert "diverse from C" in plan.demands[0].notes[0]


@pytest.mark.parametrize(("name", "error"), [("z", "no demand"), ("a", "2 rows"), ("c", "itself")])
def test_a_name_must_fit_one_other_row(name, error):
    rows = [ONE | {"id": "a"}, ONE | {"id": "a"}, ONE | {"id": "c", "diverse_from": name}]
    rows += [ONE | {"id": "d"}, ONE | {"diverse_from": "d"}]
    plan = ninepath.plan(NETWORK, rows)
    assert (plan.invalid, plan.accepted) == (1, 4)
    assert error in plan.demands[2].error


def test_a_column_that_names_no_id_is_free_text():
    plan = ninepath.plan(NETWORK, [ONE | {"id": "a", "diverse_from": "the old carrier"}])
    assert plan.accepted == 1
    assert "free text" in plan.warnings[0]


def test_a_cell_that_cannot_be_read_is_an_error_where_others_name_ids():
    rows = [ONE | {"id": "a"}, ONE | {"id": "b", "diverse_from": [1, 2.5, {}]}]
    assert statuses(*rows) == ["met", "met"]
    with pytest.raises(ninepath.InputError, match="Keeping services diverse"):
        statuses(*rows, ONE | {"diverse_from": "a"})
