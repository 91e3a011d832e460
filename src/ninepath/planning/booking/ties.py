"""What ties rows together: a demand that is a circuit, and those that must be diverse."""

from collections import defaultdict
from collections.abc import Sequence

from ninepath.errors import listing, suggest
from ninepath.network import fields
from ninepath.planning.booking.orders import Order
from ninepath.planning.booking.sold import Circuit
from ninepath.planning.inputs.entries import Entry


class Ties:
    """By key: a demand's is its place, and a circuit's is -1, -2 and so on."""

    def __init__(
        self,
        entries: Sequence[Entry] = (),
        orders: Sequence[Order] = (),
        circuits: Sequence[Circuit] = (),
    ) -> None:
        """`orders` are the entries that could be read."""
        self.circuits = {-number: circuit for number, circuit in enumerate(circuits, 1)}
        self.circuit_of: dict[int, int] = {}
        self.partners: dict[int, list[int]] = {}
        self.errors: dict[int, str] = {}
        self.warnings: list[str] = []
        self.names = {key: circuit.name for key, circuit in self.circuits.items()}
        self.names |= {key: one.text("id") or f"row {one.row}" for key, one in enumerate(entries)}
        self._match(orders)
        self._resolve(entries)

    def _match(self, orders: Sequence[Order]) -> None:
        unmatched = defaultdict(list)
        for key, circuit in self.circuits.items():
            unmatched[circuit.id].append(key)
        unmatched.pop(None, None)
        for order in orders:
            request, keys = order.request, unmatched.get(order.entry.text("id"), [])
            ends = [(request.source, request.target)]
            ends += [] if request.network.directed else [(request.target, request.source)]
            for key in [key for key in keys if self.circuits[key].ends in ends][:1]:
                self.circuit_of[order.key] = key
                keys.remove(key)

    def _resolve(self, entries: Sequence[Entry]) -> None:
        named: dict[str, list[int]] = defaultdict(list)
        for key, circuit in self.circuits.items():
            named[circuit.id or ""].append(key)
        for key, entry in enumerate(entries):
            if key not in self.circuit_of:
                named[entry.text("id") or ""].append(key)
        named.pop("", None)
        wanted = {
            key: _names(entry, named)
            for key, entry in enumerate(entries)
            if "diverse_from" in entry.fields
        }
        if wanted and not any(name in named for names in wanted.values() for name in names):
            first = next(iter(wanted))
            self.warnings.append(
                f"{entries[first].place}: diverse_from is {listing(map(repr, wanted[first]))}, "
                "and no cell of that column is the id of a demand or a circuit. It is taken as "
                "free text, and keeps no paths apart."
            )
            return
        for key, names in wanted.items():
            if faults := [fault for name in names if (fault := self._fault(key, name, named))]:
                self.errors[key] = f"diverse_from: {faults[0]}"
                continue
            for other in (named[name][0] for name in names):
                self._bind(key, other)
                self._bind(other, key)

    def _fault(self, key: int, name: str, named: dict[str, list[int]]) -> str:
        if name not in named:
            return f"no demand or circuit has the id {name!r}.{suggest(name, named)}"
        if len(named[name]) > 1:
            return f"{len(named[name])} rows have the id {name!r}. Give each an id of its own."
        is_own = named[name][0] in (key, self.circuit_of.get(key))
        return f"{name!r} is the demand itself." if is_own else ""

    def _bind(self, key: int, other: int) -> None:
        if other not in self.partners.setdefault(key, []):
            self.partners[key].append(other)


def _names(entry: Entry, named: dict[str, list[int]]) -> list[str]:
    """An id may hold a comma, which reading the cell took for a separator."""
    names = [str(name) for name in fields.as_list(entry.fields["diverse_from"])]
    whole = (separator.join(names) for separator in (", ", ",", "; ", ";"))
    return [name for name in whole if name in named][:1] or names
