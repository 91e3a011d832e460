"""What the command `route` adds to its answer: whether more paths could help, and the SLA."""

import argparse

import msgspec

from ninepath.errors import InputError
from ninepath.numbers import meets
from ninepath.routing.request import Request
from ninepath.routing.result import Result

SECONDS_FOR_A_LOOK = 0.3


class Outlook:
    """Made before the search, so that a bad contract is refused first. It imports only if asked."""

    def __init__(self, args: argparse.Namespace, request: Request) -> None:
        self._request, self._is_json, self._contract = request, args.json, None
        if args.period is not None or args.credits:
            from ninepath.outages.breaches.contract import checked_contract

            if request.model != "independent":
                raise InputError("--period and --credits need the model 'independent'.")
            self._contract = checked_contract(request.network, args.period, args.credits)

    def added_to(self, result: Result, lines: list[str]) -> tuple[object, list[str]]:
        """What to print as JSON, and as text."""
        if not self._is_json:
            after_verdict = [*lines, ""].index("")
            lines = [*lines[:after_verdict], *self._hint(result), *lines[after_verdict:]]
        if self._contract is None:
            return result, lines
        from ninepath.network.kept import derived
        from ninepath.network.paths import PathBook
        from ninepath.outages.breaches.sla import settled
        from ninepath.presentation.terminal.sla import below_a_route

        network, found = self._request.network, None
        if result.paths:
            ways = derived(network, PathBook).connection(result.paths)
            found = settled(network, ways, self._request.goal, self._contract)
            lines = [*lines, *below_a_route(found)]
        return {**msgspec.structs.asdict(result), "sla": found}, lines

    def _hint(self, result: Result) -> list[str]:
        request = self._request
        is_missed = request.goal is not None and not meets(result.unavailability, request.goal)
        is_proved = result.status == "infeasible" and request.model == "independent"
        if not (is_missed and is_proved and result.paths):
            return []
        from ninepath.outages.ceiling.reliability import reliability
        from ninepath.presentation.terminal.reliability import hint

        seconds = min(SECONDS_FOR_A_LOOK, request.time_limit)
        ceiling = reliability(request.network, result.source, result.target, time_limit=seconds)
        return hint(ceiling, request)
