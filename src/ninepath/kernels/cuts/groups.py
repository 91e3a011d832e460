"""The groups that a cut could still touch, which bound the paper's Eq. 15."""

from ninepath.kernels.base.buffers import Floats, Ints
from ninepath.kernels.cuts.sides import Sides

# Labels as in cut_sides. Each module has its own, so that they compile to C variables.
FREE = 0
NEAR = 1
FAR = 2
EITHER = 3


class GroupBound:
    """A group has a weight, and the links `links_hit[first_hit[group]:first_hit[group + 1]]`."""

    def __init__(self, sides: Sides, first_hit: Ints, links_hit: Ints, weights: Floats) -> None:
        self.sides = sides
        self.first_hit = first_hit
        self.links_hit = links_hit
        self.weights = weights
        self.choice = -1

    def most(self) -> float:
        """The weight of the groups with a link that can be cut. The sides must be settled.

        Leaves in `choice` a step towards the heaviest group with the fewest such links, among
        those that the cut need not touch; or -1 if there is none.
        """
        graph = self.sides.graph
        label = self.sides.label
        total = 0.0
        most_urgent = 0.0
        self.choice = -1
        for group in range(len(self.weights)):
            open_count = 0
            chosen = -1
            touched = False
            for hit in range(self.first_hit[group], self.first_hit[group + 1]):
                link = self.links_hit[hit]
                if self.can_cross(link):
                    open_count += 1
                    ends = label[graph.tail[link]] | label[graph.head[link]]
                    if ends == EITHER:
                        touched = True
                        break
                    if chosen < 0 or ends != FREE:
                        chosen = link
            if open_count:
                total += self.weights[group]
                urgency = self.weights[group] / open_count
                if not touched and urgency > most_urgent:
                    most_urgent = urgency
                    self.choice = self.choice_to_cross(chosen)
        return total

    def can_cross(self, link: int) -> bool:
        sides = self.sides
        tail = sides.graph.tail[link]
        head = sides.graph.head[link]
        if tail == head or not sides.first <= tail < sides.end:
            return False
        if sides.possible[tail] & NEAR and sides.possible[head] & FAR:
            return True
        return not sides.directed and sides.possible[tail] >= FAR and sides.possible[head] % 2 == 1

    def choice_to_cross(self, link: int) -> int:
        sides = self.sides
        tail = sides.graph.tail[link]
        head = sides.graph.head[link]
        if sides.label[tail] != FREE:
            return 4 * head + (sides.label[tail] ^ EITHER)
        return 4 * tail + (FAR if sides.label[head] == NEAR else NEAR)
