import pytest

import ninepath
from ninepath import InputError, Network

ROUTES = [("Paris", "Frankfurt", "Munich"), ("Paris", "Zurich", "Munich")]


def routes(service):
    return [path.nodes for path in service.paths]


def network_of(*ends):
    return Network([{"source": a, "target": b, "availability": 0.99} for a, b in ends])


@pytest.mark.parametrize(
    "text",
    [
        "id,availability,path_1,path_2\nS,99.99%,Paris > Frankfurt > Munich,Paris>Zurich>Munich",
        "Service;SLA;Working;Protection\nS;99,99;Paris,Frankfurt,Munich;Munich -> Zurich -> Paris",
        "id,target,primary path,backup path\nS,0.9999,Paris-Frankfurt-Munich,Paris Zurich Munich",
        "id,availability,paths\nS,99.99,Paris > Frankfurt > Munich | Paris > Zurich > Munich",
        'id,availability,paths\nS,99.99,"Paris,Frankfurt,Munich; Paris,Zurich,Munich"',
        "backup,working,sla,id\nParis > Zurich > Munich,Paris > Frankfurt > Munich,99.99,S",
        "id,availability,paths\nS,99.99,Paris;Frankfurt;Munich|Paris;Zurich;Munich",
        "id,availability,path\nS,99.99,Paris|Frankfurt|Munich\nS,,Paris|Zurich|Munich",
        "id,availability,path 1,path 2\nS,99.99,PAR-FRA; FRA-MUC,link:PAR-ZRH > link:ZRH-MUC",
        "id,availability,working links,backup links\nS,99.99,PAR-FRA;FRA-MUC,PAR-ZRH;ZRH-MUC",
        "id,from,to,availability,paths\nS,Paris,Munich,99.99,"
        "\"[['Munich', 'Frankfurt', 'Paris'], ['Munich', 'Zurich', 'Paris']]\"",
        "Sold circuits\nAs of May\n\nid,availability,path_1,path_2,path_3\n"
        "S,99.99,Paris → Frankfurt → Munich,Paris – Zurich – Munich,-",
    ],
)
def test_a_table_may_write_paths_in_many_ways(cities, table, text):
    (service,) = ninepath.audit(cities, table(text)).services
    assert (service.error, service.id, service.required_availability) == (None, "S", 0.9999)
    assert routes(service) == ROUTES
    assert service.unavailability == ninepath.evaluate(cities, ROUTES).unavailability


def test_python_may_give_paths_in_many_ways(cities):
    result = ninepath.evaluate(cities, ROUTES)
    texts = [" > ".join(route) for route in ROUTES]
    circuits = [
        result,
        ("S", ROUTES),
        ("S", texts, 0.9999),
        ("S", result),
        {"paths": result.paths},
        {"paths": " | ".join(texts)},
        {"path_1": ROUTES[0], "path_2": result.paths[1]},
        {"links": [path.links for path in result.paths]},
    ]
    assert [routes(s) for s in ninepath.audit(cities, circuits).services] == [ROUTES] * 8


def test_a_plan_is_audited_against_its_promises_without_its_refusals(cities):
    plan = ninepath.plan(cities, "example:demands")
    audit = ninepath.audit(cities, plan)
    assert [(s.id, s.paths, s.required_availability, s.status) for s in audit.services] == [
        (d.id, d.paths, d.required_availability, "met") for d in plan.demands if d.accepted
    ]
    assert audit.fixes == plan.fixes


def test_parallel_links_are_two_paths_and_must_be_named(table):
    path = table("id,paths\nS,link:L1 | link:L2\nT,A > B")
    named, unnamed = ninepath.audit(network_of("AB", "AB"), path).services
    assert (named.unavailability, named.diverse) == (pytest.approx(1e-4), True)
    assert "parallel links" in unnamed.error


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("S,,,Paris > Munik,", "Did you mean 'Munich'"),
        ("S,,,Paris > Munich,", "no link runs from 'Paris' to 'Munich'"),
        ("S,,,Paris > Zurich,Paris > Brussels", "same ends"),
        ("S,Munich,,Paris > Zurich,", "not its source and target"),
        ("S,,101%,Paris > Zurich,", "not between"),
        ("S,,99%,,", "is empty"),
        ("S,,,Paris,", "at least two nodes"),
        ("S,,,>,", "Unknown node"),
    ],
)
def test_a_bad_row_is_reported_by_number_and_the_others_are_audited(cities, table, row, message):
    audit = ninepath.audit(cities, table(f"id,source,sla,path_1,path_2\n{row}\nT,,,Paris>Zurich,"))
    bad, good = audit.services
    assert (bad.status, bad.id, good.status, audit.invalid) == ("invalid", "S", "no_target", 1)
    assert "row 2" in bad.error
    assert message in bad.error
    assert set(bad.__struct_fields__) == set(good.__struct_fields__)


@pytest.mark.parametrize("paths", [None, [], [[]], 7, [{}], [[None]], {"nodes": 3}, object()])
def test_what_is_no_path_makes_a_bad_row(cities, paths):
    assert ninepath.audit(cities, [{"paths": paths}]).invalid == 1


def test_rows_of_one_service_must_agree(cities, table):
    path = table("id,availability,path\nS,99%,Paris>Zurich\nS,99.9%,Paris>Frankfurt>Zurich")
    assert "row 3: availability is 0.999" in ninepath.audit(cities, path).services[0].error


def test_an_edited_path_is_not_overruled_by_stale_links(cities, table):
    path = table("id,path_1,links_1\nS,Paris > Frankfurt > Zurich,PAR-ZRH")
    assert "its paths and its links differ" in ninepath.audit(cities, path).services[0].error


def test_a_shared_node_with_no_figure_is_still_found_and_can_be_down():
    network = network_of("AX", "AX", "XB", "XB")
    circuits = [("S", [["link:L1", "link:L3"], ["link:L2", "link:L4"]])]
    (service,) = ninepath.audit(network, circuits, down="X").services
    assert (service.diverse, service.shared_risks) == (False, ())
    assert "node X" in service.notes[0]
    assert (service.maintenance.effect, service.maintenance.detour.paths) == ("fails", ())


def test_protection_is_lost_when_the_paths_left_share_something_new():
    network = network_of("AX", "XB", "XB", "AB", "AB")
    paths = [["link:L1", "link:L2"], ["link:L1", "link:L3"], ["link:L4"]]
    effects = [
        ninepath.audit(network, [("S", paths)], down=[name]).services[0].maintenance.effect
        for name in ("L5", "L2", "L4", "A")
    ]
    assert effects == ["unaffected", "reduced", "unprotected", "fails"]


def test_a_path_that_breaks_a_latency_promise_is_noted(cities):
    (service,) = ninepath.audit(cities, [{"paths": ROUTES, "max_latency_ms": 4.65}]).services
    assert service.notes == ("Path 1 is 4.85 ms, over the limit of 4.65 ms.",)
    assert routes(service.best) == ROUTES[1:]


def test_an_unknown_name_to_take_down_is_an_error(cities):
    with pytest.raises(InputError, match=r"down: .* Did you mean 'rhine-bridge'"):
        ninepath.audit(cities, "example:circuits", down=["rhine-brige"])


def test_a_column_that_may_hold_paths_is_not_passed_over_in_silence(cities, table):
    path = table("id,path,diverse routing\nS,Paris>Zurich,Paris>Frankfurt>Zurich")
    assert "'diverse routing' is not used" in ninepath.audit(cities, path).warnings[-1]


def test_paths_that_are_down_too_rarely_to_compute_are_not_called_perfect():
    links = [{"id": name, "source": "A", "target": "B", "unavailability": 1e-200} for name in "xyz"]
    network, paths = ninepath.Network(links), [["link:x"], ["link:y"], ["link:z"]]
    service = ninepath.audit(network, [("S", paths)], down=["z"]).services[0]
    assert service.unavailability == ninepath.evaluate(network, paths).unavailability > 0
    assert service.availability < 1 > service.maintenance.availability
    assert "upper bound" in service.notes[0]
