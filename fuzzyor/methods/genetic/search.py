"""One run: set up from the problem, and read back from arrays as exact plans and steps."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction

import numpy as np

from fuzzyor.methods.compromise.judging import judge
from fuzzyor.methods.compromise.network import Network
from fuzzyor.methods.genetic import steps
from fuzzyor.methods.genetic.evolution import Generation, Operators, evolve
from fuzzyor.methods.genetic.fitness import Fitness, Genomes, Population
from fuzzyor.methods.genetic.landscape import Flags, Landscape
from fuzzyor.methods.genetic.paper import PaperOperators
from fuzzyor.methods.genetic.progress import with_progress
from fuzzyor.methods.genetic.settings import Settings
from fuzzyor.methods.genetic.steps import Census, Member, Task
from fuzzyor.methods.genetic.transport import TransportOperators
from fuzzyor.methods.steps import Step
from fuzzyor.model.costs import Cell
from fuzzyor.model.exact import exact
from fuzzyor.model.numbers import Components
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import Ranking, yager


class Search:
    """A seeded run on a problem that has a feasible plan."""

    def __init__(
        self,
        problem: Problem,
        ranking: Ranking,
        network: Network,
        epsilon: Fraction | None,
        whole: bool,
        seed: int,
        settings: Settings,
    ) -> None:
        self.land = Landscape(network, whole, settings.extra_cost)
        self.fitness = Fitness(self.land, epsilon, settings.printed_sign)
        kind = PaperOperators if settings.operators == "paper" else TransportOperators
        self.operators: Operators = kind(self.fitness, settings, np.random.default_rng(seed))
        most_cost, rivals = self.fitness.most_cost, self.operators.rivals
        self.task = Task(problem, ranking, epsilon, settings, most_cost, rivals)

    def generations(self) -> Iterator[Generation]:
        settings = self.task.settings
        return with_progress(evolve(self.operators, settings), settings.generations + 1)

    def judged(self, amounts: Mapping[Cell, Components]) -> Member:
        problem, extra = self.task.problem, Fraction(0)
        if self.land.extra_cost:
            centres = np.zeros((1, *problem.shape))
            for cell, amount in amounts.items():
                centres[0][cell] = yager.of_amount(amount)
            extra = sum(map(exact, self.land.extras(centres).ravel().tolist()), extra)
        sign = -1 if problem.maximize else 1
        verdict = judge(problem, amounts, self.task.ranking)
        verdict = replace(verdict, cost=verdict.cost + sign * extra)
        fitness = self.fitness.of(sign * verdict.cost, verdict.satisfaction)
        return Member(amounts, verdict, extra, Fraction(0) if verdict.outside else fitness, {})

    def member(self, genome: Genomes) -> Member:
        plans, half_widths = self.operators.decode(genome[None])
        amounts = self.land.amounts(plans[0], None if half_widths is None else half_widths[0])
        member = self.judged(amounts)
        if not isinstance(paper := self.operators, PaperOperators):
            return member
        cells = zip(paper.rows.tolist(), paper.columns.tolist(), strict=True)
        strings = (f"{gene:0{paper.bits}b}" for gene in genome.tolist())
        return member._replace(genes=dict(zip(cells, strings, strict=True)))

    def census(self, number: int, population: Population) -> Census:
        columns = (population.fitness, population.satisfaction)
        fitness, satisfaction = (tuple(x[population.feasible].tolist()) for x in columns)
        return Census(number, self.member(population.genomes[0]), fitness, satisfaction)

    def dissection(self, generation: Generation) -> Iterator[Step]:
        """Follow the fittest child that crossover and mutation both changed, if there is one."""
        assert generation.brood is not None
        number, (parents, mothers, fathers, crossed, children) = generation.number, generation.brood

        def differ(first: Genomes, second: Genomes) -> Flags:
            return np.asarray((first != second).reshape(len(first), -1).any(axis=1))

        stages = (parents.genomes[mothers], parents.genomes[fathers], children.genomes)
        changes = sum(differ(crossed, other).astype(int) for other in stages)
        order = self.fitness.ranking(children)
        k = order[np.asarray(changes)[order].argmax()]
        mother, father, child = (self.member(genomes[k]) for genomes in stages)
        places = int(mothers[k]) + 1, int(fathers[k]) + 1
        for stage in (steps.Decoded, steps.Scored, steps.Selected, steps.Crossed, steps.Mutated):
            yield stage(self.task, number, mother, father, places, self.member(crossed[k]), child)
        before, after = self.census(number - 1, parents), self.census(number, generation.population)
        yield steps.Survived(self.task, before, after, int(children.feasible.sum()))
