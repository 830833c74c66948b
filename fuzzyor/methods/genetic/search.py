"""One run: set up from the problem, and read back from arrays as exact plans and steps."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial
from time import monotonic

import numpy as np

from fuzzyor.methods import progress
from fuzzyor.methods.compromise.judging import judge
from fuzzyor.methods.compromise.network import Network
from fuzzyor.methods.genetic import steps
from fuzzyor.methods.genetic.evolution import Generation, Operators, evolve
from fuzzyor.methods.genetic.fitness import Fitness, Genomes, Population
from fuzzyor.methods.genetic.landscape import Flags, Landscape
from fuzzyor.methods.genetic.paper import PaperOperators
from fuzzyor.methods.genetic.settings import Settings, Stop
from fuzzyor.methods.genetic.steps import Census, Member, Task
from fuzzyor.methods.genetic.transport import TransportOperators
from fuzzyor.methods.progress import Progress, audience
from fuzzyor.methods.steps import Step
from fuzzyor.model.costs import Cell
from fuzzyor.model.exact import exact
from fuzzyor.model.numbers import Components
from fuzzyor.model.plans import Plan
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import Ranking, yager
from fuzzyor.model.solutions import Solution
from fuzzyor.model.wording import count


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
        self.started, self.whole = monotonic(), whole
        self.stopped: Stop | None = None
        self.land = Landscape(network, whole, settings.extra_cost)
        self.fitness = Fitness(self.land, epsilon, settings.printed_sign)
        kind = PaperOperators if settings.operators == "paper" else TransportOperators
        self.operators: Operators = kind(self.fitness, settings, np.random.default_rng(seed))
        most_cost, rivals = self.fitness.most_cost, self.operators.rivals
        self.task = Task(problem, ranking, epsilon, settings, most_cost, rivals)

    def generations(self) -> Iterator[Generation]:
        """Run to the end, or until the time is up or Ctrl-C is pressed: `stopped` says which."""
        settings, last = self.task.settings, None
        with audience() as watcher:
            try:
                for generation in evolve(self.operators, settings):
                    if last and settings.time_limit and self.seconds() > settings.time_limit:
                        self.stopped = Stop.TIME
                        return
                    yield (last := generation)
                    if watcher:
                        watcher(self._progress(generation))
            except KeyboardInterrupt:
                # Ctrl-C must still be able to end a program that makes many short runs.
                if last is None or self.seconds() < progress.QUIET_SECONDS:
                    raise
                self.stopped = Stop.INTERRUPT

    def seconds(self) -> float:
        return monotonic() - self.started

    def _progress(self, generation: Generation) -> Progress:
        _, feasible, cost, level, _ = (column[0] for column in generation.population)
        money = f"profit {0 - cost:.8g}" if self.task.problem.maximize else f"cost {cost:.8g}"
        standing = f"{money}, φ {level:.3g}" if feasible else "no admissible plan yet"
        best, most = partial(self._so_far, generation), self.task.settings.generations
        words = f"Generation {generation.number} of at most {most}: {standing}"
        return Progress(words, generation.number / max(most, 1), self.seconds(), best)

    def _so_far(self, generation: Generation) -> Solution | None:
        if not generation.population.feasible[0]:
            return None
        found = self.member(generation.population.genomes[0])
        return self.solution(found, cut_short(Stop.INTERRUPT, generation.number))

    def solution(self, member: Member, *warnings: str) -> Solution:
        problem, ranking, epsilon, *_ = self.task
        plan, objective = Plan(problem, member.amounts), member.verdict.objective(epsilon)
        solution = Solution(problem, "genetic", ranking, "feasible", plan, objective, warnings)
        level = member.verdict.satisfaction
        return replace(solution, satisfaction=level, epsilon=epsilon, whole=self.whole)

    def judged(self, amounts: Mapping[Cell, Components]) -> Member:
        problem, extra = self.task.problem, Fraction(0)
        if self.land.extra_cost:
            centres = np.zeros((1, *problem.shape))
            for cell, amount in amounts.items():
                centres[0][cell] = yager.of_amount(amount)
            extra = sum(map(exact, self.land.extras(centres).ravel().tolist()), extra)
        verdict = judge(problem, amounts, self.task.ranking)
        verdict = replace(verdict, cost=verdict.cost + problem.sign * extra)
        fitness = self.fitness.of(problem.sign * verdict.cost, verdict.satisfaction)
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
        paper, unmutated = self.operators, self.member(crossed[k])
        cut = int(paper.cuts[k, 0]) if isinstance(paper, PaperOperators) else None
        for stage in (steps.Decoded, steps.Scored, steps.Selected, steps.Crossed, steps.Mutated):
            yield stage(self.task, number, mother, father, places, unmutated, child, cut)
        before, after = self.census(number - 1, parents), self.census(number, generation.population)
        yield steps.Survived(self.task, before, after, int(children.feasible.sum()))


def cut_short(stop: Stop, number: int) -> str:
    return (
        f"The run {stop.value} after {count(number, 'generation')}, and this is its best plan "
        f"so far. To repeat it, set generations to {number}."
    )
