"""How high φ can go, and which totals stop it."""

from fractions import Fraction
from typing import NamedTuple

from fuzzyor.methods.bottleneck import stuck_rows
from fuzzyor.methods.compromise.network import Limits, Network
from fuzzyor.model.exact import show
from fuzzyor.model.numbers import total
from fuzzyor.model.problems import Problem
from fuzzyor.model.wording import listing


class Clash(NamedTuple):
    """Lines whose least totals add up to more than their `partners` can send or take."""

    needy: tuple[int, ...]
    partners: tuple[int, ...]

    def need(self, limits: Limits) -> Fraction:
        return sum((limits[line][0] for line in self.needy), Fraction(0))

    def room(self, limits: Limits) -> Fraction:
        return sum((limits[line][1] for line in self.partners), Fraction(0))

    def gap(self, limits: Limits) -> Fraction:
        return self.need(limits) - self.room(limits)

    def explain(self, problem: Problem, limits: Limits) -> str:
        """Say which totals cannot meet."""
        labels, (m, n) = problem.rows + problem.columns, problem.shape
        needy, partners = (listing(labels[line] for line in lines) for lines in self)
        rows = self.needy[0] < m
        must, can = ("send", "take") if rows else ("receive", "send")
        if self.needy == self.partners:
            margin = problem.margins[self.needy[0]]
            return f"{needy} must {must} {margin}, and no whole number fits that."
        need = f"{needy} must {must} at least {show(self.need(limits))}"
        need += " in all" * (len(self.needy) > 1)
        if not self.partners:
            return f"{need}, but every route there is forbidden."
        if len(self.partners) < (n if rows else m):
            partners = f"the allowed routes join up only with {partners}, which"
        return f"{need}, but {partners} can {can} at most {show(self.room(limits))}."


def clash_within(network: Network, limits: Limits) -> Clash | None:
    """Find totals that cannot meet. If neither side has any, some plan fits the limits."""
    for line, (low, high) in enumerate(limits):
        if low > high:
            return Clash((line,), (line,))
    rows, columns = tuple(range(network.m)), tuple(range(network.m, len(limits)))
    sides = [Clash(columns, rows), Clash(rows, columns)]
    clashes = (side for side in sides if side.gap(limits) > 0)
    if len(network.costs) == len(rows) * len(columns):
        return next(clashes, None)
    return (
        next(clashes, None)
        or _stranded(network, limits, sides[0])
        or _stranded(network, limits, sides[1])
    )


def _stranded(network: Network, limits: Limits, side: Clash) -> Clash | None:
    """Ship all that one side needs, as far as the allowed cells let us, and see who is left."""
    cells = [(i, j) if side.needy[0] == 0 else (j, i) for i, j in network.costs]
    need, room = [limits[k][0] for k in side.needy], [limits[k][1] for k in side.partners]
    if not (stuck := stuck_rows(cells, need, room, every=True)):
        return None
    return Clash(tuple(side.needy[k] for k in stuck[0]), tuple(side.partners[k] for k in stuck[1]))


def highest_level(network: Network) -> tuple[Fraction, Clash | None]:
    """Lower φ from 1 until nothing clashes. Some plan must fit the supports."""
    level, last = Fraction(1), None
    while clash := clash_within(network, network.limits(level)):
        # As φ goes from 0 to 1, the least that the needy must have rises from a to b,
        # and the most that their partners can manage falls from d to c.
        a, b, _, _ = total(network.margins[line] for line in clash.needy).corners
        _, _, c, d = total(network.margins[line] for line in clash.partners).corners
        level, last = (d - a) / ((b - a) + (d - c)), clash  # where the two meet
    return level, last


def highest_whole_level(network: Network) -> tuple[Fraction, Clash | None]:
    """The same in whole units, by halving. The clash is the one at the next level up."""
    low, high = Fraction(0), Fraction(1)
    if not (last := clash_within(network, network.limits(high, whole=True))):
        return high, None
    while (above := network.level_above(low)) < high:
        middle = max(above, network.level_below((low + high) / 2))
        if clash := clash_within(network, network.limits(middle, whole=True)):
            high, last = middle, clash
        else:
            low = middle
    return low, last
