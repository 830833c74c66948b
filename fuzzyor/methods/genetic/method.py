"""A whole run of the genetic algorithm: its steps, and the solution that it reports."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from fuzzyor.methods.compromise.method import solve_compromise, why_infeasible
from fuzzyor.methods.compromise.network import Network
from fuzzyor.methods.genetic.evolution import Generation
from fuzzyor.methods.genetic.polishing import polish
from fuzzyor.methods.genetic.search import Search, cut_short
from fuzzyor.methods.genetic.settings import Settings, Stop, whole_number
from fuzzyor.methods.genetic.steps import Fruitless, Member, Polished, Surveyed
from fuzzyor.methods.steps import Step, Steps
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import show
from fuzzyor.model.problems import Problem
from fuzzyor.model.ranking import Ranking
from fuzzyor.model.solutions import Solution, infeasible
from fuzzyor.model.wording import count


@dataclass(frozen=True, repr=False)
class Evolved(Solution):
    """The best plan that the search itself found, in so many `generations`.

    `polished` is the plan that MODI makes of it, on the same totals. `stopped` is why the run
    ended early, if it did.
    """

    generations: int = 0
    polished: Solution | None = field(default=None, compare=False)
    stopped: Stop | None = None


def solve_genetic(
    problem: Problem,
    ranking: Ranking,
    epsilon: Fraction | None,
    whole: bool,
    seed: int,
    **settings: Any,
) -> Solution:
    """Search for the least cost − ε·φ; or, without ε, the highest φ and then the least cost.

    `Settings` describes the settings.
    """
    search = prepare(problem, ranking, epsilon, whole, seed, settings)
    if isinstance(search, Fruitless):
        return search.solution
    (last,) = deque(search.generations(), maxlen=1)
    return conclude(search, last).solution


def genetic(
    problem: Problem,
    ranking: Ranking,
    epsilon: Fraction | None,
    whole: bool,
    seed: int,
    **settings: Any,
) -> Steps[None]:
    """Show the same run at generations 0, 1, 2, 5, 10, … and its last, or one in detail."""
    search = prepare(problem, ranking, epsilon, whole, seed, settings)
    if isinstance(search, Fruitless):
        yield search
        return
    wanted, shown = search.task.settings.microscope, []
    for last in search.generations():
        if last.number == wanted:
            yield from search.dissection(last)
        elif not wanted and str(last.number).rstrip("0") in ("", "1", "2", "5"):
            shown.append(last._replace(brood=None))
    if not wanted:
        yield from survey(search, [g for g in shown if g.number < last.number] + [last])
    elif wanted > last.number:
        raise InputError(
            f"The setting microscope asks for generation {wanted}, but the run stopped "
            f"after {count(last.number, 'generation')}."
        )
    yield conclude(search, last)


def prepare(
    problem: Problem,
    ranking: Ranking,
    epsilon: Fraction | None,
    whole: bool,
    seed: int,
    given: dict[str, Any],
) -> Search | Fruitless:
    settings, seed = Settings.of(problem.shape, given), whole_number("seed", seed, 0)
    if settings.printed_sign and epsilon is None:
        raise InputError(
            "The setting printed_sign turns the reward ε·φ round, so it needs epsilon."
        )
    network = Network.of(problem, ranking)
    if cause := why_infeasible(problem, network, whole):
        solution = infeasible(problem, "genetic", ranking, cause, epsilon=epsilon, whole=whole)
        return Fruitless(solution, one_exists=False)
    return Search(problem, ranking, network, epsilon, whole, seed, settings)


def survey(search: Search, shown: list[Generation]) -> Iterator[Step]:
    problem, ranking, epsilon, settings, *_ = task = search.task
    history, optimum = tuple(search.census(g.number, g.population) for g in shown), None
    # These three change the question, so the exact compromise would not be its answer.
    if not (settings.extra_cost or settings.fuzzy_shipments or settings.printed_sign):
        optimum = search.judged(
            solve_compromise(problem, ranking, epsilon, search.whole).plan.cells
        )
    for at, generation in enumerate(shown):
        yield Surveyed(task, history, at, generation.best_since, optimum, search.stopped)


def conclude(search: Search, last: Generation) -> Polished | Fruitless:
    problem, ranking, epsilon, *_ = search.task
    if not last.population.feasible[0]:
        cause = (
            f"In {count(last.number, 'generation')} the search met no plan that keeps every total "
            "within its support, although there are such plans. Random bits seldom make one."
        )
        facts = {"epsilon": epsilon, "whole": search.whole}
        return Fruitless(infeasible(problem, "genetic", ranking, cause, **facts), one_exists=True)
    found = search.member(last.population.genomes[0])
    polished = search.judged(polish(problem, found.amounts, ranking).cells)
    early = [cut_short(search.stopped, last.number)] if search.stopped else []
    own = vars(search.solution(found, *early, *cautions(search, found, polished)))
    result = Evolved(
        **own, generations=last.number, polished=search.solution(polished), stopped=search.stopped
    )
    return Polished(result, search.task, found, polished)


def cautions(search: Search, found: Member, polished: Member) -> Iterator[str]:
    problem, _, epsilon, settings, *_ = search.task
    proof = "" if settings.extra_cost else " The method compromise finds the exact optimum."
    yield f"A genetic algorithm does not prove its plan best.{proof}"
    before, after = (member.verdict.objective(epsilon) for member in (found, polished))
    if after > before if problem.maximize else after < before:
        yield f"MODI on the same totals improves the objective to {show(after)}."
    if found.extra:
        yield f"The objective counts an extra cost of {show(found.extra)}. The total does not."
    if settings.printed_sign:
        yield "With the printed sign the search rewarded a low φ. The objective still rewards φ."
    if settings.fuzzy_shipments:
        negative = sum(amount[0] < 0 for amount in found.amounts.values())
        yield (
            "The amounts are fuzzy and φ is a possibility, which wider spreads raise at no cost."
            + f" The left end of {count(negative, 'amount')} is below zero." * bool(negative)
        )
