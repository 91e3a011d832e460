"""What must hold for the result of any method."""

import pytest


def close(value, true, rel=1e-9):
    return value == pytest.approx(float(true), rel=rel, abs=0)


def validate(result, brute, allowed, max_paths, disjoint="partial", goal=None, primary=None):
    """Hold a result against brute force. Returns the least unavailability for each count."""
    paths = [(path.nodes, path.links) for path in result.paths]
    if primary:
        assert paths[0] == primary
        least = brute.least_beside(primary, allowed, max_paths, disjoint)
    else:
        least = brute.least_by_count(allowed, max_paths, disjoint)
    best = min(least.values(), default=1)
    assert len(set(paths)) == len(paths) <= max_paths
    assert set(paths[bool(primary) :]) <= set(allowed)
    assert brute.obeys(paths, disjoint)
    for path in result.paths:
        listed = [brute.links[link].get("wavelengths") for link in path.links]
        assert all(path.wavelength in some for some in listed if some)
        assert any(listed) or path.wavelength is None
    true = brute.unavailability(paths)
    assert close(result.unavailability, true)
    assert close(result.downtime_minutes, true * 525_600)
    assert result.unavailability_bound <= best * (1 + 1e-12)
    if result.status == "met":
        assert true <= goal * (1 + 1.001e-9)
    if result.status == "infeasible":
        assert not least or best > goal
    if result.status == "optimal":
        assert goal is None
        assert close(result.unavailability, best, rel=1e-7)
    if paths:
        shared = frozenset.intersection(*(brute.risks_of(links) for _, links in paths))
        listed = [(risk.kind, risk.id) for risk in result.shared_risks]
        assert sorted(listed) == sorted(risk for risk in shared if brute.up([risk]) < 1)
        assert listed == sorted(listed, key=lambda risk: brute.up([risk]))
    return least
