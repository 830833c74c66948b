"""Allahverdiev's operators, on strings of bits.

The paper names crossover, mutation and selection, and gives no rates. We take the plainest kinds:
one cut, independent flips, and the fitter of two.
"""

import numpy as np

from fuzzyor.methods.genetic.fitness import Fitness, Population
from fuzzyor.methods.genetic.landscape import Flags, Ints
from fuzzyor.methods.genetic.refitting import random_plans
from fuzzyor.methods.genetic.settings import Settings

_BITS = 8
_SPREAD_BITS = 4  # the spreads of the paper's Table 5 are 0 to 16 tons
_AMOUNTS_IN_STOCK = 20_000


class PaperOperators:
    """A genome has a gene for each allowed route, column by column, as in the paper's Table 4.

    A gene is the amount in binary: eight bits, or more where a route could carry over 255 ticks.
    For a fuzzy shipment, four more bits give its spread.
    """

    def __init__(self, fitness: Fitness, settings: Settings, rng: np.random.Generator) -> None:
        self.fitness, self.land, self.settings, self.rng = fitness, fitness.landscape, settings, rng
        land, self.rivals = self.land, 2
        self.columns, self.rows = np.nonzero(land.allowed.T)
        most = int(min(land.high[: land.m].max(), land.high[land.m :].max()))
        self.bits, self.spread_step = max(_BITS, most.bit_length()), max(1, most // 64)
        self.gene_length = self.bits + _SPREAD_BITS * settings.fuzzy_shipments
        self.length = len(self.rows) * self.gene_length
        self.mutation = 1 / max(self.length, 1) if settings.mutation is None else settings.mutation
        self._stock = np.zeros((0, self.length), dtype=bool)

    def decode(self, genomes: Flags) -> tuple[Ints, Ints | None]:
        """Read the amounts, and their spreads if they have any."""
        genes = genomes.reshape(len(genomes), len(self.rows), self.gene_length)
        plans = self._table(genes[:, :, : self.bits])
        if not self.settings.fuzzy_shipments:
            return plans, None
        return plans, self._table(genes[:, :, self.bits :]) * self.spread_step

    def newcomers(self, count: int) -> Flags:
        if self.settings.random_bits:
            return self.rng.random((count, self.length)) < 0.5
        if len(self._stock) < count:  # many at once cost little more than a few
            self._stock = self._feasible(max(count, _AMOUNTS_IN_STOCK // self.land.costs.size))
        made, self._stock = self._stock[:count], self._stock[count:]
        return made

    def cross(self, mothers: Flags, fathers: Flags) -> Flags:
        """Take the mother's bits up to a random cut, and the father's after it."""
        cuts = 1 + self.rng.random((len(mothers), 1)) * (self.length - 1)
        after_cut = np.arange(self.length) >= cuts.astype(int)
        return mothers ^ ((mothers ^ fathers) & after_cut)

    def mutate(self, genomes: Flags) -> Flags:
        """Flip each bit with the same small chance."""
        return genomes ^ (self.rng.random(genomes.shape) < self.mutation)

    def survivors(self, everyone: Population) -> Population:
        """Keep the best L, and make the rest anew."""
        kept = everyone.take(self.fitness.ranking(everyone)[: self.settings.kept])
        if not (places := self.settings.population - self.settings.kept):
            return kept
        new = self.newcomers(places)
        together = kept.joined(self.fitness.assess(new, *self.decode(new)))
        return together.take(self.fitness.ranking(together))

    def _table(self, genes: Flags) -> Ints:
        plans = np.zeros((len(genes), self.land.m, self.land.n), dtype=np.int64)
        plans[:, self.rows, self.columns] = genes @ _place_values(genes.shape[2])
        return plans

    def _feasible(self, count: int) -> Flags:
        """Encode random feasible plans, made with no regard to cost or to φ."""
        keys = self.rng.random((count, self.land.m, self.land.n))
        plans = random_plans(self.land, np.zeros(count), keys, self.rng)
        amounts = (plans[:, self.rows, self.columns, None] & _place_values(self.bits)) > 0
        spreads = self.rng.random((count, len(self.rows), self.gene_length - self.bits)) < 0.5
        return np.concatenate([amounts, spreads], axis=2).reshape(count, self.length)


def _place_values(bits: int) -> Ints:
    return 1 << np.arange(bits - 1, -1, -1, dtype=np.int64)
