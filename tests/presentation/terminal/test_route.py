import pytest

CITIES = ("example:cities", "Amsterdam", "Munich")


@pytest.mark.parametrize(
    ("options", "ending"),
    [
        ((), "with at most 2 paths."),
        (("--disjoint", "node"), "with at most 2 node-disjoint paths."),
        (("--avoid", "Hamburg"), "with at most 2 paths under the constraints given."),
        (("--max-hops", 1), "no path from Amsterdam to Munich under the constraints given."),
    ],
)
def test_a_verdict_claims_no_more_than_was_proved(command, options, ending):
    _, out, _ = command("route", *CITIES, *options)
    assert out.splitlines()[0].endswith(ending)
