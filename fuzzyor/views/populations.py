"""Pictures of the genetic algorithm: a member's plan, its totals, and the population's fitness."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from statistics import median

from fuzzyor.methods.compromise.judging import Total
from fuzzyor.methods.genetic.steps import Census, Member, Task
from fuzzyor.methods.preparation import ranked_table
from fuzzyor.model.costs import Cell
from fuzzyor.model.exact import show
from fuzzyor.model.ranking import yager
from fuzzyor.model.wording import excerpt
from fuzzyor.views.axes import graph_of
from fuzzyor.views.frames import Chart, Entry, Grid, Mark, Series
from fuzzyor.views.grids import grid
from fuzzyor.views.narration.compromise import rounded

_MOST_TRIANGLES = 12
_MOST_DOTS = 30


def centres(member: Member) -> dict[Cell, Fraction]:
    return {cell: yager.of_amount(amount) for cell, amount in member.amounts.items()}


def changes(before: Member, after: Member) -> dict[Cell, Fraction]:
    """Say by how much each amount has changed, where it has."""
    old, new = centres(before), centres(after)
    gaps = {cell: new.get(cell, Fraction(0)) - old.get(cell, 0) for cell in sorted({*old, *new})}
    return {cell: gap for cell, gap in gaps.items() if gap}


def member_grid(task: Task, member: Member, caption: str, before: Member | None = None) -> Grid:
    """Draw a plan over the ranked costs, with its totals, and mark what differs from `before`."""
    moved: Mapping[Cell, Fraction] = changes(before, member) if before else {}
    picture = grid(
        ranked_table(task.problem, task.ranking),
        (Mark.CHANGED, moved, "changed"),
        notes={cell: (f"{'+' if x > 0 else '−'}{rounded(abs(x))}",) for cell, x in moved.items()},
        caption=caption,
    )
    amounts = centres(member)

    def entry(cell: Cell, drawn: Entry) -> Entry:
        amount, notes = amounts.get(cell), drawn.notes
        if amount is not None and not (fuzzy := member.amounts[cell]).is_crisp:
            notes = (f"±{rounded(fuzzy[-1] - amount)}", *notes)
        return replace(drawn, value="", amount="" if amount is None else show(amount), notes=notes)

    rows = enumerate(picture.entries)
    entries = tuple(tuple(entry((i, j), drawn) for j, drawn in enumerate(row)) for i, row in rows)
    totals = tuple(
        Entry(
            rank=rounded(line.centre),
            notes=(f"μ {rounded(line.membership, 2)}" if line.is_within_support else "outside",),
        )
        for line in member.verdict.totals
    )
    m = task.problem.shape[0]
    return replace(picture, entries=entries, supply=totals[:m], demand=totals[m:], room=2)


def triangles(member: Member) -> tuple[Chart, ...]:
    """Draw each total on its supply or demand; in a large table, those that hold φ down."""
    totals = member.verdict.totals
    least = sorted(totals, key=lambda line: line.membership)[:_MOST_TRIANGLES]
    return tuple(_triangle(line) for line in totals if line in least)


def _triangle(line: Total) -> Chart:
    low, high = float(line.margin[0]), float(line.margin[-1])
    at, level, room = float(line.centre), float(line.membership), (high - low or 1) / 8
    series = [Series("area", graph_of(line.margin))]
    if line.amount.is_crisp:
        series += [Series("line", ((at, 0), (at, level)), tone=4)]
        series += [Series("points", ((at, level),), tone=1)]
    else:
        series += [Series("line", graph_of(line.amount), tone=1)]
    ends = (low, high, float(line.amount[0]), float(line.amount[-1]))
    label = f"{excerpt(line.label, 10)}: {rounded(line.centre)}"
    return Chart(
        description=f"{line.label} {'sends' if line.is_row else 'receives'} {line.amount}, and "
        f"meets {line.margin} to the degree {rounded(line.membership)}.",
        x_label="",
        y_label=f"{label}, μ {rounded(line.membership, 2)}",
        x_range=(min(ends) - room, max(ends) + room),
        y_range=(0, 1),
        series=tuple(series),
        small=True,
        x_ticks=tuple((float(x), rounded(x)) for x in sorted({line.margin[0], line.margin[-1]})),
        y_ticks=((1, "1"),),
    )


def progress_chart(task: Task, history: Sequence[Census], at: int, optimum: Member | None) -> Chart:
    """Draw the population up to `history[at]`. Without ε it is φ that decides, so φ is drawn."""
    by_level = task.epsilon is None
    name = "satisfaction φ" if by_level else "fitness F"
    columns = [census.satisfaction if by_level else census.fitness for census in history]
    known = [(k, values) for k, values in enumerate(columns) if values]
    goal = [float(x.verdict.satisfaction if by_level else x.fitness) for x in [optimum] if x]
    # The axis ends at the lowest median, so that a few poor plans do not flatten the rest.
    marks = [*goal, *(x for _, values in known for x in (values[0], median(values)))] or [0]
    room = (max(marks) - min(marks) or abs(marks[0]) or 1) / 10
    low, right = min(marks) - room, len(history) - 0.6
    seen = [(k, values) for k, values in known if k <= at]
    dots = sorted({x for x in columns[at] if x >= low})
    series = [
        Series(
            "points", tuple((at, x) for x in dots[:: 1 + len(dots) // _MOST_DOTS]), "members", 4
        ),
        Series("line", tuple((k, median(values)) for k, values in seen), "median", 2),
        Series("line", tuple((k, values[0]) for k, values in seen), "best"),
        Series("points", tuple((k, values[0]) for k, values in seen)),
        *(Series("line", ((-0.4, x), (right, x)), "exact optimum", 1) for x in goal),
    ]
    description = f"No member of generation {history[at].number} is admissible."
    if values := columns[at]:
        description = (
            f"In generation {history[at].number} the best member's {name} is {values[0]:.6g}, and "
            f"the admissible members' median is {median(values):.6g}."
        )
    return Chart(
        description + "".join(f" The exact optimum has {x:.6g}." for x in goal),
        "generation (unevenly spaced)",
        name,
        (-0.4, right),
        (low, max(marks) + room),
        tuple(series),
        x_ticks=tuple((k, str(census.number)) for k, census in enumerate(history)),
    )
