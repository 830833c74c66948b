"""Allahverdiev's operators, on strings of bits.

The paper names crossover, mutation and selection, and gives no rates. We take the plainest kinds:
one cut, independent flips, and the fitter of two.
"""

import numpy as np

from fuzzyor.methods.genetic.evolution import assess
from fuzzyor.methods.genetic.fitness import Fitness, Population
from fuzzyor.methods.genetic.landscape import Ints
from fuzzyor.methods.genetic.refitting import random_plans
from fuzzyor.methods.genetic.settings import Settings

WIDTH_BITS = 4  # the half-widths in the paper's Table 5 are 0 to 16 tons

_AMOUNT_BITS = 8
_AMOUNTS_IN_STOCK = 20_000


class PaperOperators:
    """A genome has a gene for each allowed route, column by column, as in the paper's Table 4.

    A gene is the amount in binary: eight bits, or more where a route could carry over 255 ticks.
    For a fuzzy shipment, four more bits give its half-width. A gene is stored as one integer.
    """

    def __init__(self, fitness: Fitness, settings: Settings, rng: np.random.Generator) -> None:
        self.fitness, self.land, self.settings, self.rng = fitness, fitness.landscape, settings, rng
        land, self.rivals = self.land, 2
        self.columns, self.rows = np.nonzero(land.allowed.T)
        most = int(min(land.high[: land.m].max(), land.high[land.m :].max()))
        self.width_bits, self.width_step = WIDTH_BITS * settings.fuzzy_shipments, most // 64 or 1
        self.bits = max(_AMOUNT_BITS, most.bit_length()) + self.width_bits
        self.gene_ends = self.bits * np.arange(1, len(self.rows) + 1)
        self.length = self.bits * len(self.rows)
        self.mutation = 1 / (self.length or 1) if settings.mutation is None else settings.mutation
        self.cuts: Ints = np.zeros((0, 1), np.int64)  # of the last crossover, for its frame
        self._stock, self._used = assess(self, self.newcomers(1)), 1

    def decode(self, genomes: Ints) -> tuple[Ints, Ints | None]:
        """Read the amounts, and their half-widths if they have any."""
        genes = np.zeros((len(genomes), self.land.m, self.land.n), dtype=np.int64)
        genes[:, self.rows, self.columns] = genomes
        if not self.width_bits:
            return genes, None
        plans, half_widths = np.divmod(genes, 1 << self.width_bits)
        return plans, half_widths * self.width_step

    def newcomers(self, count: int) -> Ints:
        """Make random bits, or else random feasible plans with no regard to cost or to φ."""
        genomes = (self.rng.random((count, len(self.rows))) * (1 << self.bits)).astype(np.int64)
        if self.settings.random_bits:
            return genomes
        keys = self.rng.random((count, self.land.m, self.land.n))
        heights = self.rng.random((count, self.land.m + self.land.n))
        plans = random_plans(self.land, np.zeros(count), heights, keys, self.rng)
        amounts = plans[:, self.rows, self.columns]
        return (amounts << self.width_bits) + genomes % (1 << self.width_bits)

    def cross(self, mothers: Ints, fathers: Ints) -> Ints:
        """Take the mother's bits up to a random cut, and the father's after it."""
        self.cuts = 1 + (self.rng.random((len(mothers), 1)) * (self.length - 1)).astype(np.int64)
        bits_after_cut = np.minimum(np.maximum(self.gene_ends - self.cuts, 0), self.bits)
        mask: Ints = (1 << bits_after_cut) - 1
        return (mothers & ~mask) | (fathers & mask)

    def mutate(self, genomes: Ints) -> Ints:
        """Flip each bit with the same small chance."""
        mutants, flips = genomes.flatten(), self._flips(genomes.size * self.bits)
        np.bitwise_xor.at(mutants, flips // self.bits, 1 << flips % self.bits)
        return mutants.reshape(genomes.shape)

    def _flips(self, bits: int) -> Ints:
        """Draw the gaps between flips from `random`, as NumPy's other samplers may change."""
        places, count = np.array([-1.0]), 10 + int(1.2 * bits * self.mutation)
        while places[-1] < bits:
            with np.errstate(divide="ignore"):  # a chance of 0 or 1
                gaps = np.log1p(-self.rng.random(count)) / np.log1p(-float(self.mutation))
            places = np.concatenate([places, places[-1] + (np.floor(gaps) + 1).cumsum()])
        return places[places < bits][1:].astype(np.int64)

    def survivors(self, everyone: Population) -> Population:
        """Keep the best L, and make the rest anew."""
        kept, rest = self.settings.kept, self.settings.population - self.settings.kept
        pool, size = everyone.joined(self._fresh(rest)), len(everyone.cost)
        order = self.fitness.ranking(pool)
        is_new = order >= size
        return pool.take(order[is_new | ((~is_new).cumsum() <= kept)])

    def _fresh(self, count: int) -> Population:
        """Take newcomers from a stock, as many at once cost little more than a few."""
        if self._used + count > len(self._stock.cost):
            size = max(count, _AMOUNTS_IN_STOCK // self.land.costs.size)
            self._stock, self._used = assess(self, self.newcomers(size)), 0
        self._used += count
        return self._stock.take(slice(self._used - count, self._used))
