"""Telling the genetic algorithm."""

from fuzzyor.methods.genetic import steps
from fuzzyor.methods.genetic.paper import WIDTH_BITS
from fuzzyor.methods.genetic.steps import Member, Task
from fuzzyor.model.exact import show
from fuzzyor.model.wording import count, listing
from fuzzyor.views.frames import Block, Frame, Records
from fuzzyor.views.narration import narrate
from fuzzyor.views.narration.compromise import exactly, ranked_money, rounded
from fuzzyor.views.populations import centres, changes, member_grid, progress_chart, triangles

_HOW_TO_READ = (
    "A cell shows its {}, and any amount in a frame. Under Supply and beside Demand stand the "
    "plan's own totals, each with its membership μ."
)


def _caption(task: Task, whose: str) -> str:
    return f"{whose}. {_HOW_TO_READ.format(ranked_money(task.problem))}"


def _worth(task: Task, member: Member) -> str:
    """Say what a plan comes to, as in 'cost 1946 and φ = 0.2, so cost − ε·φ = 1746'."""
    verdict, money = member.verdict, task.problem.money
    text = f"{money} {rounded(verdict.cost)} and φ {_equals(rounded(verdict.satisfaction))}"
    if task.epsilon is None:
        return text
    objective = _equals(rounded(verdict.objective(task.epsilon)))
    return f"{text}, so {money} {'+' if task.problem.maximize else '−'} ε·φ {objective}"


def _equals(number: str) -> str:
    return f"≈ {number[1:]}" if number.startswith("≈") else f"= {number}"


def _standing(task: Task, member: Member) -> str:
    if outside := member.verdict.outside:
        return f"It is not admissible, so F = 0: {outside[0].complaint}"
    return f"It is admissible, with {_worth(task, member)}."


@narrate.register
def surveyed(step: steps.Surveyed) -> Frame:
    task, census = step.task, step.history[step.at]
    best, is_last = census.best, step.at == len(step.history) - 1
    if census.fitness:
        sentence = f"The best plan has {_worth(task, best)}."
        if len(census.fitness) < task.settings.population:
            sentence += f" Admissible members: {len(census.fitness)} of {task.settings.population}."
    else:
        complaint = best.verdict.outside[0].complaint
        sentence = f"No member is admissible, so each has F = 0. In the first, {complaint}"
    if census.fitness and (optimum := step.optimum):
        ours, exact = (
            (x.verdict.objective(task.epsilon), task.epsilon is None and x.verdict.satisfaction)
            for x in (best, optimum)
        )
        if ours == exact:
            sentence += " That is the exact optimum, though the search cannot know it."
        elif is_last or not step.at:
            sentence += f" The exact optimum has {_worth(task, optimum)}."
    if is_last and census.number - step.best_since >= task.settings.patience:
        sentence += (
            f" Nothing fitter has come since generation {step.best_since}, so the run stops."
        )
    elif is_last and step.stopped:
        sentence += f" Here the run {step.stopped.value}."
    elif is_last:
        sentence += " This is the last generation allowed."
    blocks: tuple[Block, ...] = (
        progress_chart(task, step.history, step.at, step.optimum),
        member_grid(task, best, _caption(task, "The best plan" if census.fitness else "The first")),
        *triangles(best),
    )
    return Frame(f"Generation {census.number}", sentence, blocks)


def _genes(task: Task, members: dict[str, Member], differing: bool = False) -> Records:
    """List the genes of some members side by side; with `differing`, only where they differ."""
    first, problem = next(iter(members.values())), task.problem
    rows = []
    for cell in first.genes:
        genes = [member.genes[cell] for member in members.values()]
        if not differing or len(set(genes)) > 1:
            rows.append((problem.cell_name(cell), *genes))
    return Records(("Route", *members), tuple(rows))


@narrate.register
def decoded(step: steps.Decoded) -> Frame:
    task, mother = step.task, step.mother
    sentence = f"We follow one child of generation {step.number}, and start with its mother. "
    blocks: list[Block] = [member_grid(task, mother, _caption(task, "The mother"))]
    if not mother.genes:
        return Frame("Decode", f"{sentence}Her genome is the table of amounts itself.", (*blocks,))
    genes, amounts = _genes(task, {"Gene": mother}), centres(mother)
    rows = zip(genes.rows, mother.genes, strict=True)
    read = tuple((*row, str(mother.amounts.get(cell, 0))) for row, cell in rows)
    sentence += (
        f"Her genome is {count(sum(map(len, mother.genes.values())), 'bit')}: a gene for each "
        "route, column by column. A gene is the amount, written in binary."
    )
    for cell in [cell for cell in mother.genes if amounts.get(cell)][:1]:
        bits = mother.genes[cell][: -WIDTH_BITS if task.settings.fuzzy_shipments else None]
        if (tick := amounts[cell] / int(bits, 2)) != 1:
            sentence += f" It counts in steps of {show(tick)}."
    sentence += " Its last four bits give the half-width." * task.settings.fuzzy_shipments
    return Frame("Decode", sentence, (*blocks, Records((*genes.header, "Amount"), read)))


@narrate.register
def scored(step: steps.Scored) -> Frame:
    task, verdict = step.task, step.mother.verdict
    if verdict.outside:
        sentence = (
            f"{verdict.outside[0].complaint} So she is not admissible, and her fitness F is 0."
        )
        return Frame("Fitness", sentence, triangles(step.mother))
    level = verdict.satisfaction
    lowest = listing(line.label for line in verdict.totals if line.membership == level)
    degree = "possibility" if task.settings.fuzzy_shipments else "membership"
    sentence = (
        f"Each of her totals lies within its support. The least {degree} is φ = {exactly(level)}, "
        f"at {lowest}. Her {task.problem.money} is {exactly(verdict.cost)}"
    )
    if extra := step.mother.extra:
        sentence += f", counting an extra cost of {rounded(extra)}"
    if task.epsilon is None:
        sentence += f". With no ε, the higher φ is fitter, and {task.problem.money} breaks a tie."
    else:
        reward = f"(1 − {show(level)})" if task.settings.printed_sign else show(level)
        paid = show(verdict.cost) if verdict.cost >= 0 else f"({show(verdict.cost)})"
        sentence += (
            f". So her fitness is F = {show(task.most_cost)} "
            f"{'+' if task.problem.maximize else '−'} {paid} + {show(task.epsilon)} × {reward} = "
            f"{exactly(step.mother.fitness)}."
        )
    return Frame("Fitness", sentence, triangles(step.mother))


@narrate.register
def selected(step: steps.Selected) -> Frame:
    task = step.task
    sentence = (
        f"Each parent wins a tournament: it is the fittest of {task.rivals} members drawn at "
        f"random. In order of fitness, the mother has place {step.places[0]} of "
        f"{task.settings.population}, and the father place {step.places[1]}."
    )
    parents = {"Mother": step.mother, "Father": step.father}
    rows = tuple(
        (name, *map(rounded, (x.verdict.cost, x.verdict.satisfaction, x.fitness)))
        for name, x in parents.items()
    )
    caption = "The father. Marked cells say how he differs from the mother."
    scores = Records(("", task.problem.money.capitalize(), "φ", "F"), rows)
    return Frame(
        "Selection", sentence, (member_grid(task, step.father, caption, step.mother), scores)
    )


@narrate.register
def crossed(step: steps.Crossed) -> Frame:
    task, child = step.task, step.crossed
    caption = "The child. Marked cells say how it differs from the mother."
    blocks: list[Block] = [member_grid(task, child, caption, step.mother)]
    if child.genes and step.cut:
        genes, sentence = _cut_genes(step, step.cut)
        blocks.append(genes)
    elif moved := changes(step.mother, child):
        sentence = (
            "The cells in which the parents differ form loops. The child is the mother, moved "
            f"{show(abs(next(iter(moved.values()))))} round one of those loops, towards the father."
        ) + _through_totals(step.mother, child)
    else:
        sentence = "This child takes nothing from its father, so it is a copy of its mother."
    return Frame("Crossover", f"{sentence} {_standing(task, child)}", (*blocks,))


def _cut_genes(step: steps.Crossed, cut: int) -> tuple[Records, str]:
    """List the genes in which the parents differ and the one that is cut, and say where it is."""
    genes = _genes(step.task, {"Mother": step.mother, "Father": step.father, "Child": step.crossed})
    bits = len(genes.rows[0][-1])
    at, before = divmod(cut - 1, bits)
    route, mother, father, child = genes.rows[at]
    marked = (route, mother, father, f"{child[: before + 1]}|{child[before + 1 :]}")
    differing = {k: row for k, row in enumerate(genes.rows) if row[1] != row[2]}
    rows = tuple(row for _, row in sorted((differing | {at: marked}).items()))
    sentence = (
        "The child takes its mother's bits up to a random cut, and its father's after it. "
        f"The cut, marked |, falls after bit {cut}: {'inside' if cut % bits else 'at the end of'} "
        f"the gene of {route}. The parents differ in {count(len(differing), 'gene')}."
    )
    return Records(genes.header, rows), sentence


def _through_totals(before: Member, after: Member) -> str:
    pairs = zip(before.verdict.totals, after.verdict.totals, strict=True)
    labels = [new.label for old, new in pairs if old.centre != new.centre]
    return f" That changes the totals of {listing(labels)}." if labels else " No total changes."


@narrate.register
def mutated(step: steps.Mutated) -> Frame:
    task, before, child = step.task, step.crossed, step.child
    caption = "The child. Marked cells are those that mutation changed."
    blocks: list[Block] = [member_grid(task, child, caption, before)]
    sizes = {abs(change) for change in changes(before, child).values()}
    if child.genes:
        pairs = zip("".join(before.genes.values()), "".join(child.genes.values()), strict=True)
        flips = sum(old != new for old, new in pairs)
        sentence = f"Each bit has a small chance of flipping. Here {count(flips, 'bit')} flipped."
        blocks += [_genes(task, {"Before": before, "After": child}, differing=True)] * bool(flips)
    elif len(sizes) == 1:
        sentence = f"Each + cell gains {show(*sizes)}, and each − cell loses as much."
        sentence += _through_totals(before, child)
    elif sizes:
        sentence = (
            "The child is refitted: it gives up some cells, and fills up again by cheap ones."
        )
        sentence += _through_totals(before, child)
    else:
        sentence = "Mutation leaves this child as it was."
    return Frame("Mutation", f"{sentence} {_standing(task, child)}", (*blocks,))


@narrate.register
def survived(step: steps.Survived) -> Frame:
    task, settings, best = step.task, step.task.settings, step.after.best
    size = settings.population
    rule = f"The best {size} survive, with distinct plans before twins."
    if settings.operators == "paper":
        rule = f"The best {settings.kept} survive, and {size - settings.kept} are made anew."
    sentence = (
        f"Admissible children: {step.feasible_children} of {size}. They compete with the parents' "
        f"generation. {rule}"
    )
    if step.after.fitness:
        sentence += f" The best plan now has {_worth(task, best)}."
    whose = "The best plan now" if step.after.fitness else "The first member"
    return Frame("Survival", sentence, (member_grid(task, best, _caption(task, whose)),))


@narrate.register
def polished(step: steps.Polished) -> Frame:
    task, found, better = step.task, step.found, step.polished
    gain = (found.verdict.cost - better.verdict.cost) * task.problem.sign
    sentence = (
        f"The search ends with {_worth(task, found)}. Now hold its totals fixed, and let "
        "MODI choose the routes again. "
    )
    if task.settings.fuzzy_shipments:
        sentence += f"MODI ships plain amounts, and its plan has {_worth(task, better)}."
    elif task.settings.extra_cost:
        sentence += f"MODI cannot see the extra cost. With it, its plan has {_worth(task, better)}."
    elif gain:
        sentence += f"That gains {rounded(gain)}: its plan has {_worth(task, better)}."
    else:
        sentence += "It gains nothing: these routes are already the best for these totals."
        better = found
    rows = tuple(
        (name, rounded(x.verdict.cost), rounded(x.verdict.satisfaction))
        for name, x in (("The search", found), ("After MODI", better))
    )
    blocks = (
        Records(("", task.problem.money.capitalize(), "φ"), rows),
        member_grid(task, better, _caption(task, "After MODI"), found),
    )
    return Frame("MODI on the same totals", sentence, blocks)


@narrate.register
def fruitless(step: steps.Fruitless) -> Frame:
    title = "No plan was found" if step.one_exists else "No plan exists"
    return Frame(title, step.solution.warnings[0])
