"""Picks a method, checks that the options suit it, and runs it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from pkgutil import resolve_name
from typing import Any

from fuzzyor.methods.by_rank import is_exact, solve_by_rank
from fuzzyor.methods.questions import Policy, textbook
from fuzzyor.methods.signs import signs_of
from fuzzyor.methods.starts import known_start
from fuzzyor.methods.steps import Finished, Origin, Step, solution_of
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import Number, within_limits
from fuzzyor.model.plans import Plan
from fuzzyor.model.problems import Assignment, Problem, Transportation, ranking_for, require_problem
from fuzzyor.model.ranking import Ranking, RankingLike
from fuzzyor.model.solutions import LP_KEEPS_ORDER, Solution
from fuzzyor.model.wording import excerpt, listing


@dataclass(frozen=True)
class Method:
    """A row of `METHODS`. Its functions are named as "module:function", and load on first use.

    Both take a problem, a ranking and the `options`. A method with no `solve` works on a table of
    ranks: it takes its steps unseen, and above class size a compiled solver stands in for it.
    """

    title: str
    steps: str
    solve: str = ""
    options: tuple[str, ...] = ()
    kinds: tuple[str, ...] = ("assignment", "transportation")
    objective: str = ""  # what that is, where it is not the rank of the total

    @property
    def home(self) -> str:
        """Its name under `fuzzyor.methods`, and under `fuzzyor.views.narration`."""
        return self.steps.partition(":")[0].partition(".")[0]


METHODS = {
    "hungarian": Method(
        "the Hungarian method",
        "hungarian:hungarian",
        options=("choose",),
        kinds=("assignment",),
        objective="the sum of the ranks",
    ),
    "modi": Method(
        "MODI",
        "modi:modi",
        options=("start", "choose", "evaluation", "another"),
        objective="Σ rank of cost × rank of amount",
    ),
    "stepping-stone": Method(
        "the stepping-stone method",
        "stepping_stone:stepping_stone",
        options=("start", "choose", "evaluation", "another"),
        objective="Σ rank of cost × rank of amount",
    ),
    "lp": Method(
        "the linear program",
        "linear_program.method:linear_program",
        "linear_program.method:solve_linear_program",
    ),
    "compromise": Method(
        "the exact compromise",
        "compromise.method:compromise",
        "compromise.method:solve_compromise",
        options=("epsilon", "whole"),
        kinds=("transportation",),
    ),
    "genetic": Method(
        "the genetic algorithm",
        "genetic.method:genetic",
        "genetic.method:solve_genetic",
        options=("epsilon", "whole", "seed", "settings"),
        kinds=("transportation",),
    ),
}
"""Every method. The first that suits a kind of problem is its method by hand."""


def methods_with(option: str) -> tuple[str, ...]:
    """Name the methods that take an option."""
    return tuple(name for name, method in METHODS.items() if option in method.options)


OPEN_METHODS = methods_with("epsilon")

FALLEN_BACK = "The method lp, which keeps every amount a non-negative fuzzy number,"

EXACT_SIZE = 50
"""The most rows or columns that a method by hand, asked for by name, works exactly."""


def solve(
    problem: Problem,
    method: str | None = None,
    ranking: RankingLike = "yager",
    *,
    start: Any = None,
    epsilon: Number | None = None,
    whole: bool = False,
    seed: int | None = None,
    **settings: Any,
) -> Solution:
    """Solve a problem.

    Parameters
    ----------
    problem : Assignment or Transportation
        What to solve.
    method : str, optional
        ``"hungarian"``, ``"modi"``, ``"stepping-stone"``, ``"lp"``, ``"compromise"`` or
        ``"genetic"``. The default is ``hungarian`` for assignment and ``modi`` for transportation;
        but ``lp`` where a supply or a demand is fuzzy and no `start` is given, since only its
        amounts can always be shipped. The first three work in exact fractions on up to 20 rows and
        columns, or 50 if named; above that a compiled solver finds the same objective.
    ranking : str, Ranking or callable
        ``"yager"``, ``"graded-mean"``, ``"centroid"``, ``"optimism:λ"``, ``"magnitude"``,
        ``"weights:1,4,1"``, or your own.
    start : str or plan, optional
        For ``modi`` and ``stepping-stone``: ``"northwest"``, ``"least-cost"``, ``"row-minima"``,
        ``"column-minima"``, ``"vogel"`` (the default), ``"russell"``, ``"hungarian"``, or a
        feasible plan of your own, as ``{(row, column): amount}`` or a matrix. A cell that you
        list with the amount 0, or give as ``"ε"``, stays in the first basis.
    epsilon : number, optional
        For ``compromise`` and ``genetic``: minimise cost − ε·φ. Without it, the highest φ comes
        first and the least cost second.
    whole : bool
        For ``compromise`` and ``genetic``: ship whole units only.
    seed : int, optional
        For ``genetic``. The same seed gives the same run.
    **settings
        For ``genetic``: ``operators``, ``population``, ``generations``, ``patience``,
        ``mutation``, ``time_limit``, ``extra_cost`` and ``printed_sign``; with the paper's
        operators also ``kept``, ``random_bits`` and ``fuzzy_shipments``; and for the steps,
        ``microscope``.

    Returns
    -------
    Solution
        An infeasible problem is a result, with that status, and not an error.

    Examples
    --------
    >>> solution = fo.solve(fo.Assignment([[(1, 2, 3), (4, 5, 9)], [(2, 4, 5), (1, 3, 4)]]))
    >>> solution.plan, solution.total
    (R1 → C1, R2 → C2, (2, 5, 7))
    """
    name = method_for(problem, method)
    ranking = ranking_for(problem, ranking)
    given = {"start": start, "epsilon": epsilon, "whole": whole, "seed": seed}
    arguments = _arguments(name, ranking, given, settings)
    if METHODS[name].solve:
        solution: Solution = _load(METHODS[name].solve)(problem, **arguments)
        return solution
    if method is None and start is None:
        return _by_default(problem, ranking)
    if max(problem.shape) <= EXACT_SIZE:
        return solution_of(_steps(problem, name, arguments))
    solution = solve_ranks(problem, ranking)
    unused = f"The start was not used: above {EXACT_SIZE} lines a compiled solver takes over."
    warnings = solution.warnings if start is None else (*solution.warnings, unused)
    return replace(solution, method=name, warnings=warnings)


def solve_ranks(problem: Problem, ranking: RankingLike = "yager") -> Solution:
    """Find the optimum of the Hungarian method or of MODI, in the quickest way."""
    size = max(problem.shape)
    exactly = size <= EXACT_SIZE and (is_exact(size) or not problem.form.is_usual)
    if not exactly:
        problem.form.require_usual(f"A table of more than {EXACT_SIZE} rows or columns")
    return solve_by_rank(problem, ranking_for(problem, ranking), exactly)


def default_method(problem: Problem, ranking: RankingLike = "yager") -> str:
    """Name the method that `solve` uses when it is given no method and no start."""
    if not problem.margins_vary:
        return method_for(problem, None)
    ranking = ranking_for(problem, ranking)
    costs = [*map(problem.unit_cost, [*problem.costs.cells(), *problem.dummy_costs])]
    if _beyond_lp(problem, ranking) or any(cost is None for cost in costs):
        return _by_default(problem, ranking).method
    return "lp"  # with nothing forbidden it always has a plan


def _by_default(problem: Problem, ranking: Ranking) -> Solution:
    """Give a plan that can be shipped; or else the plan of the ranks, and say why."""
    if not problem.margins_vary:
        return solve_ranks(problem, ranking)
    beyond = _beyond_lp(problem, ranking)
    if not beyond and (shippable := solve(problem, "lp", ranking)).status != "infeasible":
        return shippable
    by_rank = solve_ranks(problem, ranking)
    if by_rank.status == "infeasible":
        return by_rank
    why = f"cannot take {beyond}" if beyond else "finds no plan"
    rest = (warning.removesuffix(LP_KEEPS_ORDER) for warning in by_rank.warnings)
    return replace(by_rank, warnings=(f"{FALLEN_BACK} {why}. So MODI decides, by rank.", *rest))


def _beyond_lp(problem: Problem, ranking: Ranking) -> str:
    """Name what the linear program cannot take, if there is anything."""
    if not problem.form.is_usual:
        return problem.form.plural
    is_linear = _load("linear_program.objective:linear_weights")(problem, ranking)
    return "" if is_linear else f"the ranking {ranking.name} on this table"


def steps(
    problem: Problem,
    method: str | None = None,
    ranking: RankingLike = "yager",
    *,
    start: Any = None,
    epsilon: Number | None = None,
    whole: bool = False,
    seed: int | None = None,
    choose: Policy = textbook,
    evaluation: str | None = None,
    another: bool = False,
    **settings: Any,
) -> Iterator[Step]:
    """Yield a method's steps. Each shows itself in a notebook, and the last has ``.solution``.

    A step's ``kind``, such as ``"reduced"``, says what happened in it.

    Parameters
    ----------
    problem, method, ranking, start, epsilon, whole, seed, **settings
        As for `solve`.
    choose : callable, optional
        Answers the questions that ``hungarian`` and ``modi`` ask wherever a person would decide
        something. A question has a ``kind``, a ``default`` and ``why_not(answer)``; an illegal
        answer raises `InputError` with that reason.
    evaluation : str, optional
        For ``modi`` and ``stepping-stone``: write evaluations as ``"c-u-v"`` or as ``"u+v-c"``,
        where c is the table's own number, so that profits and their potentials keep their sign.
        Without it, profits change sign first, and evaluations are c − u − v. No decision changes.
    another : bool
        For those two methods: where there is another optimum, end with a pivot that reaches it.
        This, `choose` and `evaluation` each make ``modi`` the default, as a `start` does.

    Examples
    --------
    >>> *_, last = fo.steps(fo.Assignment([[1, 5], [4, 2]]))
    >>> last.solution.total
    3
    """
    name = method_for(problem, method)
    given = {"start": start, "epsilon": epsilon, "whole": whole, "seed": seed}
    given |= {"evaluation": evaluation, "another": another}
    arguments = _arguments(name, ranking_for(problem, ranking), given, settings, choose)
    is_by_hand = start is not None or choose is not textbook or evaluation or another
    said = None
    if method is None and not is_by_hand and problem.margins_vary:
        if (name := default_method(problem, ranking)) == "lp":
            arguments = {"ranking": arguments["ranking"]}
        else:
            said = _by_default(problem, arguments["ranking"]).warnings
    origin = Origin(problem, {"method": name, "ranking": ranking, **given, **settings})

    def stamped(step: Step) -> Step:
        if said and isinstance(step, Finished):
            step = replace(step, solution=replace(step.solution, warnings=said))
        object.__setattr__(step, "origin", origin)  # it is frozen, but no one has seen it yet
        return step

    return map(stamped, _steps(problem, name, arguments))


def method_for(problem: Problem, method: str | None) -> str:
    """Return the method that is asked for, if it suits the problem, or else the one by hand."""
    require_problem(problem)
    suitable = [name for name in METHODS if problem.kind in METHODS[name].kinds]
    if method is None or method in suitable:
        if method in OPEN_METHODS:  # they leave nothing over: each margin gives way instead
            problem.require_free_leftovers(f"The method {method}")
        if method and METHODS[method].solve:  # the others need only the ranks
            problem.form.require_usual(f"The method {method}")
        return method or suitable[0]
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(
            f"There is no method '{excerpt(str(method))}'. Choose {listing(METHODS, 'or')}."
        )
    if problem.kind == "assignment":
        raise InputError(f"The method {method} needs a supply column and a demand row.")
    start = " For its Hungarian start, use the method modi with the start hungarian."
    raise InputError(
        f"The method {method} is for assignment, and this is a transportation problem."
        + start * (method == "hungarian")
    )


def _arguments(
    method: str,
    ranking: Ranking,
    given: dict[str, Any],
    settings: dict[str, Any],
    choose: Policy = textbook,
) -> dict[str, Any]:
    """Refuse an option that the method has no use for, and fill in those that it takes."""
    taken = METHODS[method].options
    refuse_unused(method, given)
    if settings and "settings" not in taken:
        raise InputError(f"The method {method} has no option {listing(settings, 'or')}.")
    start, epsilon = given["start"], given["epsilon"]
    if isinstance(start, str):
        known_start(start)
    signs_of(given.get("evaluation"), maximize=False)  # refuses a bad one before the first step
    values = given | {
        "start": "vogel" if start is None else start,
        "epsilon": None if epsilon is None else _epsilon(epsilon),
        "whole": bool(given["whole"]),
        "seed": given["seed"] or 0,
        "choose": choose,
    }
    options = {name: value for name, value in values.items() if name in taken}
    return {"ranking": ranking, **options, **settings}


def refuse_unused(method: str, given: dict[str, Any]) -> None:
    """Refuse an option that is given, if the method has no use for it. A seed does no harm."""
    for option, value in given.items():
        is_flag = option in ("whole", "another")
        if is_flag and value not in (True, False):
            raise InputError(f"{option} must be True or False, not {excerpt(repr(value))}.")
        is_given = value if is_flag else value is not None
        if is_given and option not in (*METHODS[method].options, "seed"):
            others = listing(methods_with(option), "or")
            raise InputError(f"The option {option} goes with {others}, not {method}.")


def _epsilon(given: Number) -> Fraction:
    try:
        epsilon = within_limits(given)
    except InputError as error:
        raise InputError(f"Epsilon: {error}") from None
    if epsilon < 0:
        raise InputError("Epsilon is what satisfaction is worth, so it cannot be negative.")
    return epsilon


def _load(function: str) -> Any:
    return resolve_name(f"fuzzyor.methods.{function}")


def _steps(problem: Problem, method: str, arguments: dict[str, Any]) -> Iterator[Step]:
    worked = with_margins(problem) if method in methods_with("start") else problem
    if not isinstance(plan := arguments.get("start", ""), str):
        from fuzzyor.formats.given_plans import as_plan
        from fuzzyor.methods.own_start.plan import own_plan

        given = as_plan(worked, plan)
        arguments = arguments | {"start": partial(own_plan, given.amounts, given.zeros)}
    for step in _load(METHODS[method].steps)(worked, **arguments):
        if worked is not problem and isinstance(step, Finished):
            plan = Plan(problem, step.solution.plan.cells)
            step = replace(step, solution=replace(step.solution, problem=problem, plan=plan))
        yield step


def with_margins(problem: Problem) -> Problem:
    """MODI works an assignment problem as transportation with supplies and demands of 1."""
    if not isinstance(problem, Assignment):
        return problem
    labels: dict[str, Any] = {"rows": problem.rows, "columns": problem.columns}
    return Transportation(
        problem.costs, problem.supply, problem.demand, **labels, maximize=problem.maximize
    )
