"""The capacity that is left on each link."""

from collections.abc import Iterable
from decimal import Decimal

from ninepath.network.model import Network
from ninepath.planning.tally import UNROUNDED


class Ledger:
    """Room is kept in decimal, so that 0.1 fits three times into 0.3, and no more."""

    def __init__(self, network: Network) -> None:
        self.room = {
            number: Decimal(repr(link.capacity))
            for number, link in enumerate(network.links)
            if link.capacity is not None
        }
        """Of the links that have a capacity. Below 0 where sold circuits overbook one."""

    def lacking(self, links: Iterable[int], needed: Decimal) -> list[int]:
        room = self.room
        return [link for link in links if link in room and room[link] < needed] if needed else []

    def full(self, needed: Decimal) -> list[int]:
        return [link for link, room in self.room.items() if room < needed] if needed else []

    def take(self, links: Iterable[int], needed: Decimal) -> None:
        for link in links:
            if link in self.room:
                self.room[link] = UNROUNDED.subtract(self.room[link], needed)

    def give_back(self, links: Iterable[int], needed: Decimal) -> None:
        self.take(links, needed.copy_negate())
