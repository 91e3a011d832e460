"""`route` and `plan` check a request in one place, and take all that either took in 1.0.0."""

import pytest

import ninepath

CITIES = ninepath.read("example:cities")


@pytest.mark.parametrize(
    ("options", "status", "paths"),
    [
        ({"avoid": ["Munich"]}, "infeasible", 0),
        ({"max_paths": 1.0, "max_hops": 3.0}, "optimal", 1),
        ({"disjoint": None, "max_paths": None, "avoid": None}, "optimal", 2),
        ({"max_latency_ms": 4.3}, "optimal", 1),
    ],
)
def test_a_route_and_a_plan_take_the_same_options(options, status, paths):
    routed = ninepath.route(CITIES, "Amsterdam", "Munich", **options)
    planned = ninepath.plan(CITIES, [("Amsterdam", "Munich")], **options).demands[0]
    assert (routed.status, len(routed.paths)) == (status, paths)
    assert (planned.status, planned.paths) == (status, routed.paths)


@pytest.mark.parametrize("options", [{"max_paths": 1.5}, {"max_hops": 0}, {"max_latency_ms": -1}])
def test_they_refuse_alike(options):
    with pytest.raises(ninepath.InputError, match=next(iter(options))) as routed:
        ninepath.route(CITIES, "Amsterdam", "Munich", **options)
    with pytest.raises(ninepath.InputError) as planned:
        ninepath.plan(CITIES, [("Amsterdam", "Munich")], **options)
    assert str(routed.value) == str(planned.value)


def test_a_group_may_be_named_as_it_is_printed():
    cities = ninepath.read("example:cities")
    one, other = (
        ninepath.route(cities, "Amsterdam", "Munich", avoid=[f"{word}:rhine-bridge"])
        for word in ("group", "risk")
    )
    assert one == other


@pytest.mark.parametrize("keyword", ninepath.route.__kwdefaults__)
def test_each_keyword_of_route_is_checked_under_its_own_name(keyword):
    words = {"minimize": "to minimize", "availability": "^availability"}
    with pytest.raises(ninepath.InputError, match=words.get(keyword, keyword)):
        ninepath.route(CITIES, "Amsterdam", "Munich", **{keyword: object()})
