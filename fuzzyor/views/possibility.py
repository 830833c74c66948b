"""How possibly and how necessarily plans are best, as frames and as a slider on α."""

from fractions import Fraction
from functools import partial
from itertools import islice
from string import ascii_uppercase
from typing import TYPE_CHECKING

from fuzzyor.analysis.possibility import Contenders, Optimality
from fuzzyor.methods.preparation import ranked_table
from fuzzyor.model.errors import InputError
from fuzzyor.model.plans import Plan
from fuzzyor.model.ranking import yager
from fuzzyor.model.wording import count
from fuzzyor.views.axes import floats
from fuzzyor.views.frames import Block, Chart, Frame, Mark, Notes, Records, Series
from fuzzyor.views.grids import grid
from fuzzyor.views.limits import can_draw
from fuzzyor.views.sensitivity import analysis_frame, brief, plan_text

if TYPE_CHECKING:
    from fuzzyor.views.widgets import Sliders

MOST_PLANS = 12
_TENTHS = [Fraction(k, 10) for k in range(11)]


@analysis_frame.register
def _optimality_frame(found: Optimality) -> Frame:
    title, possibly = "Is this plan the best?", f"The possibility is {brief(found.possibility)}"
    try:
        sentence = f"{possibly}, and the necessity is {brief(found.necessity)}."
    except InputError as limit:
        return Frame(title, f"{possibly}.", (Notes((str(limit),), warning=True),))
    if found.necessity == 1:
        return Frame(title, f"{sentence} No scenario has a better plan.")
    levels = (x for x in reversed(_TENTHS) if x <= 1 - found.necessity)
    level, better = next((x, better) for x in levels if (better := found.defeat(x)))
    ours = Plan(better.problem, found.plan.cells)
    sentence += f" Another plan beats it in this scenario, within the cuts at α = {brief(level)}."
    plans = {"This plan": ours, "The best here": better.plan}
    rows = tuple((f"{name}: {plan_text(plan)}", str(plan.total)) for name, plan in plans.items())
    blocks: list[Block] = [Records(("Plan", ours.problem.money.capitalize()), rows)]
    if can_draw(ours.problem):
        marks = (
            (Mark.CHOSEN, ours.cells, "this plan"),
            (Mark.CHANGED, better.plan.cells, "the best"),
        )
        blocks.insert(0, grid(ranked_table(better.problem, yager), *marks))
    return Frame(title, sentence, tuple(blocks))


@analysis_frame.register
def _contenders_frame(contenders: Contenders) -> Frame:
    found = list(islice(contenders, MOST_PLANS + 1))
    shown = found[:MOST_PLANS]
    rows = tuple((plan_text(x.plan), brief(x.possibility), brief(x.necessity)) for x in shown)
    records = Records(("Plan", "Possibility", "Necessity"), rows).out_of(len(found), at_least=True)
    return Frame("Contenders", f"{_how_many(found)} may be the best.", (records,))


def contenders_slider(contenders: Contenders) -> "Sliders":
    """Stop at the tenths, and wherever a plan drops out."""
    from fuzzyor.views.widgets import Sliders

    found = list(islice(contenders, MOST_PLANS + 1))
    levels = sorted({*_TENTHS[1:], *(x.possibility for x in found[:MOST_PLANS])})
    return Sliders(partial(_running_at, found), {"α": {brief(x): x for x in levels}}, {"α": "0.5"})


def _running_at(found: list[Optimality], level: Fraction) -> Frame:
    running = [x for x in found if x.possibility >= level]
    tops = [(k, x.possibility) for k, x in enumerate(found[:MOST_PLANS])]
    sentence = f"{_how_many(running)} can be the best within these cuts."
    if found[0].necessity and level >= 1 - found[0].necessity:
        sentence += " Plan A is best in every such scenario."
    across = (-0.6, len(tops) - 0.4)
    series = (
        Series("bars", floats((k, top if top >= level else 0) for k, top in tops)),
        Series("points", floats(tops[len(running) :]), tone=4),
        Series("line", floats((x, level) for x in across), tone=1),
    )
    ticks = tuple((float(k), ascii_uppercase[k]) for k, _ in tops)
    description = f"Each plan's possibility, and a line at α. {sentence}"
    chart = Chart(description, "plan", "possibility", across, (0, 1), series, x_ticks=ticks)
    rows = tuple(
        (f"{ascii_uppercase[k]}. {plan_text(x.plan)}", brief(x.possibility))
        for k, x in enumerate(running[:MOST_PLANS])
    )
    return Frame(f"α = {brief(level)}", sentence, (chart, Records(("Plan", "Up to α"), rows)))


def _how_many(found: list[Optimality]) -> str:
    noun = "basic plan" if found[0].plan.problem.kind == "transportation" else "plan"
    return count(len(found), noun) if len(found) <= MOST_PLANS else f"Over {MOST_PLANS} {noun}s"
