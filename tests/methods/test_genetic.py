import io
import json
import random
import signal
import subprocess
import sys
from fractions import Fraction
from itertools import product
from types import SimpleNamespace

import numpy as np
import pytest

import fuzzyor as fo
from fuzzyor.methods import progress
from fuzzyor.methods.compromise import cheapest
from fuzzyor.methods.genetic import method
from fuzzyor.methods.genetic.crossover import crossover
from fuzzyor.methods.genetic.method import prepare
from fuzzyor.methods.genetic.steps import Crossed
from fuzzyor.model.ranking import yager
from tests import oracles

PAPER = fo.example("allahverdiev")


def solve(problem=PAPER, **options):
    return fo.solve(problem, "genetic", **options)


def search(problem=PAPER, epsilon=1000, whole=True, seed=0, **settings):
    return prepare(problem, yager, epsilon, whole, seed, settings)


def open_problem(seed, largest=4, top=12):
    """Fuzzy margins round the totals of a random plan, so that some plan is feasible."""
    rng = random.Random(seed)
    m, n = rng.randint(1, largest), rng.randint(1, largest)
    costs = oracles.random_costs(rng, m, n)
    flow = [[0 if cost is None else rng.randint(0, top) for cost in row] for row in costs]

    def margin(total):
        ends = [max(0, total - rng.randint(0, 3)), total + rng.randint(0, 3)]
        inner = [rng.randint(*ends) for _ in range(rng.randint(1, 2))]
        return total if rng.random() < 0.2 else tuple(sorted(ends + inner))

    sides = ([margin(sum(line)) for line in lines] for lines in (flow, zip(*flow, strict=True)))
    return fo.Transportation(costs, *sides, maximize=rng.random() < 0.3)


def worth(problem, table, epsilon, charge=0):
    """Judge a table of amounts from the definitions. The least key is best; None is infeasible."""
    totals = [*map(sum, table), *map(sum, zip(*table, strict=True))]
    lines = list(zip(totals, problem.supply + problem.demand, strict=True))
    used = {(i, j): x for i, row in enumerate(table) for j, x in enumerate(row) if x}
    if any(x < 0 or problem.costs[cell] is None for cell, x in used.items()):
        return None
    if not all(margin[0] <= total <= margin[-1] for total, margin in lines):
        return None
    level = min(margin.membership(total) for total, margin in lines)
    cost = sum(oracles.yager(problem.costs[cell]) * x for cell, x in used.items())
    cost = (-cost if problem.maximize else cost) + charge * len(used)
    return (-level, cost) if epsilon is None else (0, cost - epsilon * level)


def table_of(solution):
    m, n = solution.problem.shape
    return [[solution.plan.cells.get((i, j), [0])[0] for j in range(n)] for i in range(m)]


@pytest.mark.parametrize(("epsilon", "optimum"), [(500, 1771), (1000, 1746), (2000, 1360)])
def test_at_least_18_of_20_seeds_reach_the_exact_optimum_in_whole_tons(epsilon, optimum):
    def reaches(seed):  # leaving a run at the optimum saves the wait for its patience to end
        bests = (g.population for g in search(epsilon=epsilon, seed=seed).generations())
        return any(p.cost[0] - epsilon * p.satisfaction[0] < optimum + 1e-6 for p in bests)

    assert sum(map(reaches, range(20))) >= 18
    assert solve(epsilon=epsilon, whole=True).objective == optimum


def test_without_epsilon_it_finds_the_highest_satisfaction_and_then_the_least_cost():
    whole, continuous = solve(whole=True), solve()
    assert (whole.satisfaction, whole.objective) == (Fraction(2, 5), 2160)
    assert 0 <= Fraction(43, 93) - continuous.satisfaction < 0.001
    assert continuous.objective == pytest.approx(2216.56, abs=0.5)


@pytest.mark.parametrize("seed", range(24))
def test_it_matches_brute_force_on_tiny_problems_with_and_without_a_fixed_charge(seed):
    problem = open_problem(seed, largest=2, top=2)
    epsilon, charge = [None, 0, 7][seed % 3], [0, 5][seed % 2]
    ranges = [range(int(min(s[-1], d[-1])) + 1) for s, d in product(problem.supply, problem.demand)]
    tables = (np.reshape(x, problem.shape).tolist() for x in product(*ranges))
    best = min(filter(None, (worth(problem, table, epsilon, charge) for table in tables)))
    extra = (lambda x: charge * (x > 0)) if charge else None
    found = solve(problem, epsilon=epsilon, whole=True, extra_cost=extra, patience=20)
    assert worth(problem, table_of(found), epsilon, charge) == best
    assert found.objective == (-best[1] if problem.maximize else best[1])


@pytest.mark.parametrize("seed", range(30))
def test_every_child_of_the_transport_operators_is_feasible_and_rightly_scored(seed):
    problem = open_problem(seed)
    run = search(problem, 10, seed % 2 == 0, seed, population=12, generations=4)
    for generation in list(run.generations())[1:]:
        _, _, _, crossed, children = generation.brood
        for plan in crossed:
            assert worth(problem, [[x / run.land.scale for x in r] for r in plan.tolist()], 10)
        for plan, _, cost, level, _ in zip(*children, strict=True):
            table = [[x / run.land.scale for x in row] for row in plan.tolist()]
            assert cost - 10 * level == pytest.approx(float(worth(problem, table, 10)[1]))


@pytest.mark.parametrize("seed", range(20))
def test_the_papers_operators_return_a_feasible_plan_on_any_problem(seed):
    problem = open_problem(seed)
    found = solve(problem, epsilon=5, whole=seed % 2 == 0, operators="paper", generations=5)
    _, value = worth(problem, table_of(found), 5)
    assert found.objective == (-value if problem.maximize else value)


def test_a_child_of_crossover_lies_between_its_parents_and_a_shift_never_lowers_satisfaction():
    run = search()
    mothers, fathers = run.operators.newcomers(200), run.operators.newcomers(200)
    children = run.operators.cross(mothers, fathers)
    assert (children != mothers).any()
    assert ((children - mothers) * (children - fathers) <= 0).all()
    shifted = run.operators.shift(mothers)
    before, after = (run.land.satisfaction(run.land.totals(x)) for x in (mothers, shifted))
    assert (shifted != mothers).any()
    assert (after >= before).all()


def test_the_search_calls_no_exact_solver(monkeypatch):
    for solver in ("_by_highs", "cheapest_flow"):
        monkeypatch.setattr(cheapest, solver, None)
    monkeypatch.setattr(method, "polish", None)
    *_, last = search(generations=30).generations()
    assert last.population.feasible.all()


def test_a_plan_is_found_where_forbidden_routes_leave_only_one():
    size = 12
    costs = [[1 + i - j if j <= i else None for j in range(size)][::-1] for i in range(size)]
    costs = [[cost and 20 - cost for cost in row] for row in costs]
    found = solve(fo.Transportation(costs, [3] * size, [3] * size), generations=2)
    assert dict(found.plan.cells) == {(i, size - 1 - i): 3 for i in range(size)}


@pytest.mark.parametrize("unit", [Fraction(1, 3), Fraction(1, 10**30), 10**30, 0.1 + 0.2])
def test_margins_of_any_scale_are_kept_exactly(unit):
    supply, demand = [(2 * unit, 3 * unit, 5 * unit)], [(unit, 2 * unit, 4 * unit), (0, 0, unit)]
    problem = fo.Transportation([[1, 2]], supply, demand)
    found = solve(problem, patience=60)
    assert worth(problem, table_of(found), None)
    assert found.satisfaction == pytest.approx(0.75, abs=0.01)


def test_more_digits_than_it_can_count_are_refused():
    with pytest.raises(fo.InputError, match="13 digits"):
        solve(fo.Transportation([[1]], [10**20 + 1], [10**20 + 1]), whole=True)


@pytest.mark.parametrize("operators", ["transport", "paper"])
def test_a_table_with_nothing_to_ship_has_the_empty_plan(operators):
    problem = fo.Transportation([[None]], [(0, 1, 2)], [0])
    found = solve(problem, operators=operators, generations=2)
    assert (found.status, len(found.plan), found.objective) == ("feasible", 0, 0)


def test_a_large_table_is_searched_with_fewer_genomes():
    rng = np.random.default_rng(0)
    problem = fo.Transportation(rng.integers(1, 99, (90, 80)), [(5, 8, 9)] * 90, [(6, 10, 12)] * 80)
    found = solve(problem, epsilon=1000, whole=True, generations=1)
    assert worth(problem, table_of(found), 1000) == (0, found.objective)
    assert worth(problem, table_of(found.polished), 1000)[1] < found.objective


def test_an_infeasible_problem_names_the_totals_that_cannot_meet():
    found = solve(fo.Transportation([[1]], [(1, 2, 3)], [(5, 6, 7)]))
    assert found.status == "infeasible"
    assert "D1 must receive at least 5" in found.warnings[0]


@pytest.mark.parametrize("operators", ["transport", "paper"])
def test_a_seed_repeats_its_run_with_or_without_steps(operators):
    options = {"epsilon": 1000, "operators": operators, "generations": 3}
    *_, last = fo.steps(PAPER, "genetic", seed=5, **options)
    *_, dissected = fo.steps(PAPER, "genetic", seed=5, microscope=2, **options)
    assert last.solution.plan == dissected.solution.plan == solve(seed=5, **options).plan
    assert last.solution.plan != solve(seed=6, **options).plan


def test_a_seed_gives_the_run_that_it_gave_in_the_first_release():
    assert solve(epsilon=1000, whole=True).generations == 145
    assert solve(epsilon=1000, seed=1, generations=30).objective == Fraction(1045163, 600)


def test_the_run_stops_when_its_patience_or_its_generations_end():
    generations = list(search(patience=7).generations())
    fitness = [g.population.fitness[0] for g in generations]
    assert fitness == sorted(fitness)
    assert fitness[-9] < fitness[-8] == fitness[-1]
    assert solve(generations=0).generations == 0


def test_a_gene_is_the_amount_in_eight_bits_in_the_order_of_table_4():
    member = search(operators="paper").member(np.array([0b00010011, 0b00111001, *[0] * 18]))
    assert member.amounts == {(0, 0): 19, (1, 0): 57}
    assert "".join(member.genes.values()) == "0001001100111001".ljust(160, "0")


def test_the_papers_crossover_cuts_once_and_its_mutation_flips_bits_at_the_given_rate():
    paper = search(operators="paper", mutation=0.25).operators
    ones, zeros = np.full((2000, 20), 255), np.zeros((2000, 20), dtype=np.int64)
    children = {"".join(f"{gene:08b}" for gene in child) for child in paper.cross(ones, zeros)}
    assert children == {"1" * cut + "0" * (160 - cut) for cut in range(1, 160)}
    flipped = np.unpackbits(paper.mutate(zeros).astype(np.uint8), axis=1)
    assert flipped.mean(axis=0) == pytest.approx([0.25] * 160, abs=0.04)


def test_the_papers_operators_keep_the_best_l_and_make_the_rest_anew():
    run = search(operators="paper", population=10, kept=3, generations=1)
    _, second = run.generations()
    pool = second.brood.parents.joined(second.brood.children)
    old, new = ({genome.tobytes() for genome in x.genomes} for x in (pool, second.population))
    assert len(new - old) == 7
    assert set(sorted(pool.fitness)[-3:]) <= set(second.population.fitness)


def test_random_bits_give_no_slope_to_climb():
    found = solve(epsilon=1000, whole=True, operators="paper", random_bits=True)
    assert found.status == "infeasible"
    assert "although there are such plans" in found.warnings[0]


def test_the_printed_sign_drives_satisfaction_to_zero():
    found = solve(epsilon=2000, whole=True, printed_sign=True)
    assert (found.satisfaction, found.total) == (0, 1771)


def test_fuzzy_shipments_are_scored_by_possibility_and_pass_the_crisp_limit():
    *_, last = (run := search(operators="paper", fuzzy_shipments=True, patience=30)).generations()
    best = run.member(last.population.genomes[0])
    assert last.population.satisfaction[0] == pytest.approx(float(best.verdict.satisfaction))
    assert best.verdict.satisfaction > Fraction(43, 93)


def test_modi_is_reported_apart_and_is_optimal_on_the_same_totals():
    found = solve(epsilon=1000, whole=True, operators="paper", generations=2)
    table = np.array(table_of(found), dtype=int)
    best = oracles.highs(fo.Transportation(PAPER.costs, table.sum(axis=1), table.sum(axis=0)))
    assert found.total[0] > found.polished.total[0] == round(best)
    assert found.polished.satisfaction == found.satisfaction
    assert "MODI on the same totals" in found.warnings[1]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"populaton": 5}, "no setting populaton"),
        ({"operators": "best"}, "transport or paper"),
        ({"population": 1}, "population must be a whole number from 2"),
        ({"population": 10**9}, "population must be"),
        ({"population": 2.5}, "population must be"),
        ({"generations": -1}, "at least 0"),
        ({"patience": True}, "patience must be"),
        ({"mutation": float("nan")}, "from 0 to 1"),
        ({"mutation": "0.5"}, "from 0 to 1"),
        ({"time_limit": 0}, "seconds above 0"),
        ({"time_limit": float("nan")}, "seconds above 0"),
        ({"seed": -1}, "seed must be"),
        ({"kept": 0}, "goes with the operators paper"),
        ({"operators": "paper", "kept": 101}, "from 1 to 100"),
        ({"random_bits": "no"}, "True or False"),
        ({"printed_sign": True}, "needs epsilon"),
        ({"extra_cost": 50}, "must be a function"),
        ({"extra_cost": lambda x: x.sum()}, "a number for each amount"),
        ({"extra_cost": lambda x: np.where(x == 0, np.nan, x)}, "not finite at an amount of 0"),
        ({"microscope": 300, "patience": 1}, "the run stopped"),
    ],
)
def test_a_bad_setting_is_refused_by_name(settings, message):
    with pytest.raises(fo.InputError, match=message):
        list(fo.steps(PAPER, "genetic", **settings))


@pytest.mark.parametrize("is_terminal", [True, False])
def test_the_library_shows_progress_only_on_a_terminal(monkeypatch, capsys, is_terminal):
    stream = io.StringIO()
    stream.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    solve(generations=2)
    assert ("Generation 0 of at most 2" in stream.getvalue()) == is_terminal
    assert "\n" not in stream.getvalue()
    assert not capsys.readouterr().out


def test_a_watcher_is_given_each_generation_and_its_best_plan():
    seen = []
    with progress.watching(seen.append):
        solve(epsilon=1000, generations=3)
    for number, report in enumerate(seen):
        shorter = solve(epsilon=1000, generations=number)
        assert (report.share, report.best().plan) == (number / 3, shorter.plan)
        assert f"cost {float(shorter.total[0]):.8g}," in str(report)
    assert len(seen) == 4


def press_ctrl_c(report):
    if report.words.startswith("Generation 4 "):
        raise KeyboardInterrupt


def test_ctrl_c_gives_a_long_runs_best_plan_and_ends_a_short_run(monkeypatch):
    with progress.watching(press_ctrl_c):
        monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
        found, (*_, last_survey, _) = solve(), fo.steps(PAPER, "genetic")
        monkeypatch.setattr(progress, "QUIET_SECONDS", 1000)
        with pytest.raises(KeyboardInterrupt):
            solve()
    assert found.plan == solve(generations=4).plan
    assert "interrupted after 4 generations" in found.warnings[0]
    assert "Here the run was interrupted." in last_survey._repr_html_()


def test_a_time_limit_cuts_the_seeds_own_run_short():
    found = solve(generations=10**9, patience=10**9, time_limit=0.05)
    assert "time limit" in found.warnings[0]
    assert found.plan == solve(generations=found.generations, patience=10**9).plan
    assert solve(generations=3, time_limit=1000) == solve(generations=3)


@pytest.mark.parametrize("seed", range(12))
def test_the_fast_crossover_makes_just_the_children_of_the_printed_one(seed):
    rng, (m, n) = random.Random(seed), [(1, 3), (2, 2), (2, 3), (3, 2)][seed % 4]
    mother, father = ([[rng.randint(0, 9) for _ in range(n)] for _ in range(m)] for _ in "mf")
    operators = search(
        fo.Transportation([[1] * n] * m, [(0, 5, 30)] * m, [(0, 5, 30)] * n)
    ).operators
    fast = operators.cross(*(np.array([plan] * 5000, np.int64) for plan in (mother, father)))
    plain = [crossover(mother, father, rng) for _ in range(500)]
    assert mother not in plain
    assert set(map(str, fast.tolist())) == set(map(str, [mother, *plain]))
    assert crossover(mother, mother, rng) == mother


@pytest.mark.parametrize("seed", range(6))
def test_the_crossover_frame_marks_where_the_string_was_cut(seed):
    options = {"operators": "paper", "whole": True, "microscope": 1, "generations": 1}
    taken = fo.steps(PAPER, "genetic", seed=seed, **options)
    step = next(step for step in taken if isinstance(step, Crossed))
    mother, father, child = (
        "".join(x.genes.values()) for x in (step.mother, step.father, step.crossed)
    )
    assert child == mother[: step.cut] + father[step.cut :]
    start = (step.cut - 1) // 8 * 8
    assert f"{child[start : step.cut]}|{child[step.cut : start + 8]}" in step._repr_html_()


def test_a_seed_gives_one_run_with_scipy_or_without(monkeypatch):
    def sparse(seed, size):
        """Few routes, all of one cost, so that greedy filling fails and many plans tie."""
        rng, lines = random.Random(seed), range(size)
        flow = [[rng.randint(1, 9) * (i == j or rng.random() < 0.2) for j in lines] for i in lines]
        sides = (np.sum(flow, axis=k).tolist() for k in (1, 0))
        costs = [[1 if x else None for x in row] for row in flow]
        return fo.Transportation(costs, *([(x - 1, x, x + 1) for x in side] for side in sides))

    def runs():
        found = (solve(sparse(k, size), generations=2) for k in range(2) for size in (12, 22))
        return [(solution.plan, solution.polished.plan) for solution in found]

    with_scipy = runs()
    for name in ("scipy", "scipy.optimize"):
        monkeypatch.setitem(sys.modules, name, None)
    assert runs() == with_scipy


@pytest.mark.parametrize("operators", ["transport", "paper"])
def test_a_run_draws_on_no_sampler_that_numpy_may_change(monkeypatch, operators):
    usual = solve(operators=operators, generations=3).plan
    generator = np.random.default_rng
    monkeypatch.setattr(
        np.random, "default_rng", lambda seed: SimpleNamespace(random=generator(seed).random)
    )
    assert solve(operators=operators, generations=3).plan == usual


@pytest.mark.parametrize("chance", [0, 0.01, 0.5, 1])
def test_each_bit_flips_with_the_chance_that_is_set(chance):
    operators = search(operators="paper", mutation=chance).operators
    flipped = operators.mutate(np.zeros((2000, 20), dtype=np.int64))
    shares = np.unpackbits(flipped.astype(np.uint8), axis=1).mean(axis=0)
    assert abs(shares - chance).max() <= 4.5 * (chance * (1 - chance) / 2000) ** 0.5


def test_it_needs_no_library_but_numpy():
    code = """
import sys
sys.modules.update(dict.fromkeys(["scipy", "ot", "matplotlib", "ipywidgets"]))
import fuzzyor as fo
problem = fo.Transportation([range(k, k + 14) for k in range(14)], [(1, 2, 4)] * 14, [2] * 14)
for step in fo.steps(problem, "genetic", generations=1):
    step._repr_html_()
"""
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.skipif(sys.platform == "win32", reason="sends a POSIX signal")
def test_the_command_reports_progress_to_a_pipe_and_prints_its_plan_on_ctrl_c(tmp_path):
    costs = np.random.default_rng(0).integers(1, 99, (60, 60))
    fo.write(fo.Transportation(costs, [(5, 8, 9)] * 60, [(6, 10, 12)] * 60), tmp_path / "t.csv")
    command = [sys.executable, "-m", "fuzzyor", "solve", tmp_path / "t.csv", "--method=genetic"]
    with subprocess.Popen(
        [*command, "--format=json", "--time-limit=100"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        # A shell's background job ignores Ctrl-C, and so would its children.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert process.stderr.readline().startswith("Generation ")
        process.send_signal(signal.SIGINT)
        answer = json.loads(process.communicate()[0])
    assert (process.returncode, answer["status"]) == (130, "feasible")
    assert "was interrupted" in answer["warnings"][0]
