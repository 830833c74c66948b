"""How fit each genome is: the paper's equation 12."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from fuzzyor.methods.genetic.landscape import Flags, Floats, Ints, Landscape

Genomes: TypeAlias = Ints
"""A stack of genomes: plans, or rows of genes."""


class Population(NamedTuple):
    """Some genomes, and what each is worth. A profit counts as a negative cost."""

    genomes: Genomes
    feasible: Flags
    cost: Floats
    satisfaction: Floats
    fitness: Floats

    def take(self, members: NDArray[np.intp] | slice) -> "Population":
        return Population._make(column[members] for column in self)

    def joined(self, others: "Population") -> "Population":
        return Population._make(map(np.concatenate, zip(self, others, strict=True)))


@dataclass(frozen=True)
class Fitness:
    """F = z_max − z + ε·φ, or 0 for a plan with a total outside its support.

    Without ε, φ decides between two plans, and F only breaks a tie.
    """

    landscape: Landscape
    epsilon: Fraction | None
    printed_sign: bool = False

    @cached_property
    def most_cost(self) -> Fraction:
        """z_max: the cost if each source sent all that it may along its dearest route."""
        network, dearest = self.landscape.network, [Fraction(0)] * self.landscape.m
        for (i, _), cost in network.costs.items():
            dearest[i] = max(dearest[i], cost)
        return sum((cost * network.margins[i][-1] for i, cost in enumerate(dearest)), Fraction(0))

    def of(self, cost: Any, satisfaction: Any, number: type = Fraction) -> Any:
        """Return F for a feasible plan: exactly, or for arrays of floats."""
        reward = 1 - satisfaction if self.printed_sign else satisfaction
        return number(self.most_cost) - cost + number(self.epsilon or 0) * reward

    def assess(self, genomes: Genomes, plans: Ints, half_widths: Ints | None) -> Population:
        land = self.landscape
        totals, cost = land.totals(plans), land.cost(plans)
        feasible = land.fits(totals)
        leeway = 0 if half_widths is None else land.totals(half_widths)
        satisfaction = land.satisfaction(totals, leeway)
        fitness = np.where(feasible, self.of(cost, satisfaction, float), 0.0)
        return Population(genomes, feasible, cost, satisfaction, fitness)

    def ranking(self, population: Population) -> NDArray[np.intp]:
        """List the members from the fittest down. A tie goes to the higher φ, then the earlier."""
        _, feasible, cost, satisfaction, fitness = population
        level = -satisfaction * feasible
        # Beside a huge z_max two costs can round to the same F, so the cost itself comes last.
        keys = (-fitness, level) if self.epsilon is None else (level, -fitness)
        return np.lexsort((cost * feasible, *keys, ~feasible))
