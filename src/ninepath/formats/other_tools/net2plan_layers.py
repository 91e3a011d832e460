"""How Net2Plan's layers rest on each other: link, coupling, demand, route, links below."""

from ninepath.errors import InputError, counted, listing
from ninepath.formats.files import limits
from ninepath.formats.files.xml_text import Element

Key = tuple[str, str]
"""A link's or demand's layer and id. Where ids are unique in the whole file, the layer is ""."""

_NEWEST_VERSION = 6


def ends(link: Element) -> tuple[str, str]:
    return link.get("originNodeId", ""), link.get("destinationNodeId", "")


class Layers:
    def __init__(self, root: Element, place: str, virtual: set[str], warnings: list[str]) -> None:
        """Links at the `virtual` nodes can be named by routes, but are in no layer."""
        version = root.get("version", "1").strip()
        if version not in map(str, range(1, _NEWEST_VERSION + 1)):
            raise InputError(
                f"{place}: the Net2Plan format version {version!r:.20} is not known. "
                f"Save the file as version {_NEWEST_VERSION} or older."
            )
        self._place = place
        self._ids_by_layer = version in ("2", "3")
        self._spent = 0
        self._virtual = virtual
        self._layers = [*root.all("layer"), *root.all("physicalTopology")]
        self.links: dict[Key, Element] = {}
        self._layer_of: dict[Key, Element] = {}
        self._routes: dict[Key, list[list[Key]]] = {}
        for layer in self._layers:
            self._add_links(layer)
        self._below = self._couplings(root, warnings)
        self._top = self._top_layer()
        self.capacity_unit = self._top.get("linkCapacityUnitsName", "").strip()
        self.top = [key for key, layer in self._layer_of.items() if layer is self._top]
        used = {self._layer_of[other] for key in self.top for other in self.carriers(key)}
        self.fibres = [
            key
            for key, layer in self._layer_of.items()
            if layer in used and layer is not self._top and key not in self._below
        ]
        self._has_one_bottom = len({self._layer_of[key] for key in self.fibres}) < 2
        self._warn_of_gaps(used, warnings)

    def is_top(self, key: Key) -> bool:
        return self._layer_of[key] is self._top

    def name_of(self, key: Key) -> str:
        return key[1] if self._has_one_bottom or not key[0] else ":".join(key)

    def link_key(self, layer: str, number: str, user: Element) -> Key:
        key = self._key(layer, number)
        if key not in self.links:
            raise InputError(f"{self._place}, line {user.line}: no link has the id {number!r:.40}.")
        return key

    def carriers(self, key: Key) -> list[Key]:
        """Every link that this one runs over, down to the bottom layer."""
        found, seen = list(self._below.get(key, ())), {key, *self._below.get(key, ())}
        for link in found:
            below = self._below.get(link, ())
            self.spend(1 + len(below))
            found += [other for other in below if other not in seen]
            seen.update(below)
        return found

    def spend(self, count: int) -> None:
        """Shared routes and groups multiply, so a small file could stand for a huge network."""
        self._spent += count
        if self._spent > limits.MOST_ROUTE_ENTRIES:
            raise InputError(
                f"{self._place}: its routes and SRGs stand for more than the limit of "
                f"{limits.MOST_ROUTE_ENTRIES:,} entries. Save fewer layers."
            )

    def _key(self, layer: str, number: str) -> Key:
        return (layer if self._ids_by_layer else "", number)

    def _add_links(self, layer: Element) -> None:
        for position, link in enumerate(layer.all("link")):
            key = self._key(layer.get("id", ""), link.get("id", str(position)))
            if key in self.links:
                raise InputError(
                    f"{self._place}, line {link.line}: the link id {key[1]!r:.40} is already used."
                )
            self.links[key] = link
            if self._virtual.isdisjoint(ends(link)):
                self._layer_of[key] = layer

    def _add_routes(self, layer: Element, resources: set[str]) -> None:
        name = layer.get("id", "")
        routes = [*layer.all("route"), *layer.all("sourceRouting", "route")]
        backups = {number for route in routes for number in route.get("backupRoutes", "").split()}
        for route in routes:
            path = route.get("currentPath", route.get("seqLinks", "")).split()
            links = [self.link_key(name, step, route) for step in path if step not in resources]
            # A backup is kept as an empty route, to be counted and not needed.
            needed = [] if route.get("id") in backups else links
            self._routes.setdefault(self._key(name, route.get("demandId", "")), []).append(needed)
        rules: dict[str, list[Key]] = {}
        for rule in layer.all("hopByHopRouting", "forwardingRule"):
            link = self.link_key(name, rule.get("linkId", ""), rule)
            if rule.get("splittingRatio", "1").strip("0. "):
                rules.setdefault(rule.get("demandId", ""), []).append(link)
        demands = {demand.get("id"): demand for demand in layer.all("demand")}
        for number, links in rules.items():
            ways = self._forwarded(demands.get(number), links)
            self._routes.setdefault(self._key(name, number), []).extend(ways)

    def _forwarded(self, demand: Element | None, links: list[Key]) -> list[list[Key]]:
        """The links that its traffic reaches. An empty route beside them says that it splits."""
        if demand is None:
            return [links]
        onward: dict[str, list[Key]] = {}
        for link in links:
            onward.setdefault(ends(self.links[link])[0], []).append(link)
        onward.pop(demand.get("egressNodeId", ""), None)
        used = onward.pop(demand.get("ingressNodeId", ""), [])
        for link in used:
            used += onward.pop(ends(self.links[link])[1], [])
        is_split = len({ends(self.links[link])[0] for link in used}) < len(used)
        return [used, []] if is_split else [used]

    def _couplings(self, root: Element, warnings: list[str]) -> dict[Key, list[Key]]:
        """For each coupled link, the links of its demand's routes."""
        couplings = [*root.all("layerCoupling"), *root.all("layerCouplingDemand")]
        resources = {resource.get("id", "") for resource in root.all("resource")}
        for layer in self._layers if couplings else ():
            self._add_routes(layer, resources)
        below, several = {}, []
        for coupling in couplings:
            upper = coupling.get("upperLayerId", ""), coupling.get("upperLayerLinkId", "")
            lower = coupling.get("lowerLayerId", ""), coupling.get("lowerLayerDemandId", "")
            key, routes = self.link_key(*upper, coupling), self._routes.get(self._key(*lower), [])
            self.spend(sum(map(len, routes)))
            real = [link for route in routes for link in route if link in self._layer_of]
            if real and key in self._layer_of:
                below[key] = list(dict.fromkeys(real))
            several += [key[1]] if len(routes) > 1 else []
        if several:
            warnings.append(
                f"For {counted(len(several), 'one-way link')} over several routes, every working "
                f"route is taken as needed, and no backup is counted: {listing(several)}."
            )
        for tag in ("layerCouplingMulticastDemand", "sameLayerCouplingDemand"):
            if element := next(root.all(tag), None):
                warnings.append(
                    f"{self._place}, line {element.line}: {tag} is not read, so its links seem "
                    "to fail apart from those that carry them."
                )
        return below

    def _top_layer(self) -> Element:
        """The layer that rests on another and carries none; else the default one."""
        upper = {self._layer_of[key] for key in self._below}
        lower = {self._layer_of[key] for links in self._below.values() for key in links}
        if upper and not upper - lower:
            raise InputError(f"{self._place}: its layers carry each other. Mend the couplings.")
        filled = set(self._layer_of.values())
        return max(
            self._layers,
            key=lambda layer: (
                layer in upper and layer not in lower,
                layer in filled,
                layer.get("isDefaultLayer") == "true",
            ),
        )

    def _warn_of_gaps(self, used: set[Element], warnings: list[str]) -> None:
        unread = set(self._layer_of.values()) - used - {self._top}
        if unread:
            names = (repr(layer.get("name", "")) for layer in self._layers if layer in unread)
            warnings.append(
                f"The links are those of the layer {self._top.get('name', '')!r}. No route ties "
                f"them to {listing(names)}, which is left out."
            )
        loose = [key[1] for key in self.top if key not in self._below]
        if self.fibres and loose:
            warnings.append(
                f"No route in the layer below carries {counted(len(loose), 'one-way link')}, which "
                f"so share no fibre with others: {listing(loose)}."
            )
