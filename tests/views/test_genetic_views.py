import json

import pytest

import fuzzyor as fo
from fuzzyor.cli import main
from fuzzyor.views.frames import Chart
from fuzzyor.views.genetic_sliders import explore_genetic
from fuzzyor.views.html import still_html
from fuzzyor.views.narration import frames_of
from fuzzyor.views.reports import report

PAPER = fo.example("allahverdiev")
AWKWARD = fo.Transportation(
    [[(1, 2, 6), None], [-4, 3]],
    [(2, 4, 5, 7), 3],
    [(1, 5, 6), (0, 2, 2)],
    rows=["<b>A</b>", "B & 50%"],
    maximize=True,
)


def frames(problem=PAPER, **options):
    return frames_of(fo.steps(problem, "genetic", **options))


def test_a_run_shows_each_total_on_its_triangle_and_the_exact_optimum_as_a_line():
    *run, last = frames(epsilon=1000, whole=True, generations=12)
    assert [frame.title.split()[1] for frame in run] == ["0", "1", "2", "5", "10", "12"]
    assert last.title == "MODI on the same totals"
    chart, *triangles = (block for block in run[-1].blocks if isinstance(block, Chart))
    (line,) = (series for series in chart.series if series.label == "exact optimum")
    most_cost = 20 * 17 + 40 * 20 + 45 * 19 + 80 * 23
    assert {y for _, y in line.points} == {most_cost - 1746}
    assert len(triangles) == 9


def test_no_exact_line_is_drawn_for_a_cost_that_the_exact_method_cannot_see():
    first, *_ = frames(epsilon=1000, generations=1, extra_cost=lambda x: 50 * (x > 0))
    assert "exact optimum" not in still_html([first])


@pytest.mark.parametrize("microscope", [None, 1])
@pytest.mark.parametrize("problem", [PAPER, AWKWARD])
@pytest.mark.parametrize(
    "options",
    [
        {},
        {"epsilon": 9, "whole": True, "mutation": 0, "printed_sign": True},
        {"epsilon": 9, "extra_cost": lambda x: x > 0},
        {"operators": "paper", "epsilon": 9, "whole": True},
        {"operators": "paper", "fuzzy_shipments": True},
        {"operators": "paper", "random_bits": True},
    ],
)
def test_every_kind_of_run_is_told_in_every_format(problem, options, microscope):
    sizes = {"generations": 1, "population": 8, "microscope": microscope}
    taken = list(fo.steps(problem, "genetic", **sizes, **options))
    titles = ["Decode", "Fitness", "Selection", "Crossover", "Mutation", "Survival"]
    for form in ("text", "html", "latex"):
        written = report("Run", taken[-1].solution, taken, form)
        assert all(title in written for title in (titles if microscope else ["Generation 1"]))
        assert form != "html" or "<b>A</b>" not in written


def test_the_microscope_shows_a_fitness_sum_that_is_true():
    sentence = frames(epsilon=1000, whole=True, operators="paper", microscope=1, generations=1)[
        1
    ].sentence
    most, _, cost, _, epsilon, _, level, _, fitness = sentence.split("F = ")[1][:-1].split()
    assert float(most) - float(cost) + float(epsilon) * float(level) == float(fitness)


def test_moving_a_slider_runs_the_algorithm_again():
    sliders = explore_genetic(PAPER, 1000, whole=True, generations=2)
    sliders.sliders[0].value, sliders.sliders[1].value = "1750", "20"
    again = fo.solve(PAPER, "genetic", epsilon=1750, whole=True, generations=2, population=20)
    assert f"The best plan has cost {again.total} " in sliders.screen.value
    assert sliders._repr_mimebundle_()["text/html"].count('data-at="') >= 18


@pytest.mark.parametrize("options", [{"epsilon": 0}, {"epsilon": "x"}, {"epsilon": 5, "kept": 3}])
def test_the_sliders_refuse_what_they_cannot_show(options):
    with pytest.raises(fo.InputError):
        explore_genetic(PAPER, **options)


def test_the_command_line_reports_the_searchs_own_result(tmp_path, capsys):
    fo.write(PAPER, path := tmp_path / "open.csv")
    flags = "--method genetic --epsilon 2000 --whole --seed 3 --format json"
    assert main(["solve", str(path), *flags.split()]) == 0
    record = json.loads(capsys.readouterr().out)
    assert (record["status"], record["objective"], record["satisfaction"]) == (
        "feasible",
        1360,
        0.4,
    )
