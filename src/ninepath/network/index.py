# cython: boundscheck=True, wraparound=True
"""A network's items by number, and users' names for them. Needs no figures."""

import unicodedata
from collections.abc import Sequence

from ninepath.errors import InputError, listing, suggest
from ninepath.network import fields
from ninepath.network.items import NOUNS, Inventory, Item, Kind

KINDS: tuple[Kind, ...] = ("link", "node", "risk", "span")


class Index:
    """Get it with `derived(network, Index)`.

    Links and nodes are numbered by their position in the network. Everything that can fail also
    has a risk number: the links first, so that a link's own risk has the link's number, then the
    nodes, the groups and the spans.
    """

    def __init__(self, network: Inventory) -> None:
        items: dict[Kind, Sequence[Item]] = {
            "link": network.links,
            "node": network.nodes,
            "risk": network.risks,
            "span": network.spans,
        }
        self.position: dict[Kind, dict[str, int]] = {}
        self.first_risk: dict[Kind, int] = {}
        self.risk_names: list[tuple[Kind, str]] = []
        for kind in KINDS:
            self.position[kind] = {item.id: number for number, item in enumerate(items[kind])}
            self.first_risk[kind] = len(self.risk_names)
            self.risk_names += [(kind, item.id) for item in items[kind]]
        self._nodes = self.position["node"]
        self.node_ids = list(self.position["node"])
        self.link_ids = list(self.position["link"])
        self.tails = [self.position["node"][link.source] for link in network.links]
        self.heads = [self.position["node"][link.target] for link in network.links]
        self.arcs = list(zip(self.tails, self.heads, strict=True))
        self.needs = self._needs(network)
        """For each link, the numbers of all the risks that it needs to be up."""

    def risk_number(self, kind: Kind, name: str) -> int:
        return self.first_risk[kind] + self.position[kind][name]

    def in_words(self, risk: int) -> str:
        """As in "group duct-7"."""
        kind, name = self.risk_names[risk]
        return f"{NOUNS[kind]} {name}"

    def _needs(self, network: Inventory) -> list[frozenset[int]]:
        def own(kind: Kind, name: str, ends: tuple[str, str], groups: Sequence[str]) -> set[int]:
            return {
                self.risk_number(kind, name),
                *(self.risk_number("node", end) for end in ends),
                *(self.risk_number("risk", group) for group in groups),
            }

        spans = {s.id: own("span", s.id, (s.source, s.target), s.risks) for s in network.spans}
        return [
            frozenset(own("link", link.id, (link.source, link.target), link.risks)).union(
                *(spans[name] for name in link.over)
            )
            for link in network.links
        ]

    def node(self, name: object) -> int:
        """The number of the node that a user named."""
        found = self._nodes.get(name) if type(name) is str else None
        return self.find("node", name) if found is None else found

    def find(self, kind: Kind, name: object) -> int:
        """The position of an item among its kind. The name may carry the kind as a prefix."""
        text = fields.name(name)
        found = self._lookup(kind, text)
        if found is None and text.startswith(f"{kind}:"):
            found = self._lookup(kind, text.partition(":")[2].strip())
        if found is None:
            known = self.position[kind]
            hint = suggest(text.removeprefix(f"{kind}:"), known)
            hint = hint or f" The network has {listing(map(repr, known)) or 'none'}."
            raise InputError(f"Unknown {NOUNS[kind]} {text!r}.{hint}")
        return found

    def risk(self, name: object) -> int:
        """The risk number of a node, link, span or group: "duct-7", or "node:7"."""
        text = fields.name(name)
        prefix, colon, rest = text.partition(":")
        # Output calls it a group. An id that itself starts so comes first.
        if prefix == "group" and not any(text in known for known in self.position.values()):
            prefix = "risk"
        for kind in KINDS:
            if colon and prefix == kind and (found := self._lookup(kind, rest.strip())) is not None:
                return self.first_risk[kind] + found
        fits = {kind: found for kind in KINDS if (found := self._lookup(kind, text)) is not None}
        if len(fits) > 1:
            choices = " or ".join(f"'{kind}:{text}'" for kind in fits)
            raise InputError(f"{text!r} names more than one thing. Write {choices}.")
        for kind, found in fits.items():
            return self.first_risk[kind] + found
        if colon and prefix in KINDS:
            self.find(prefix, text)
        hint = suggest(text, (known for _, known in self.risk_names))
        raise InputError(f"No node, link, span or group is named {text!r}.{hint}")

    def _lookup(self, kind: Kind, text: str) -> int | None:
        # A keyboard and a file may compose the same accent differently.
        known = self.position[kind]
        if text in known or text.isascii():
            return known.get(text)
        forms = (unicodedata.normalize("NFC", text), unicodedata.normalize("NFD", text))
        return next((known[form] for form in forms if form in known), None)
