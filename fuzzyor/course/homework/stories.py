"""Stories for tables. A sheet's labels are these names, so stored sheets rest on them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from fuzzyor.model.costs import Cell
from fuzzyor.model.errors import InputError
from fuzzyor.model.numbers import FuzzyNumber
from fuzzyor.model.problems import Problem
from fuzzyor.model.wording import excerpt, listing


class Story(NamedTuple):
    """An opening, ten names for each side, and what a cell holds as a cost and as a profit."""

    opening: str
    rows: str
    columns: str
    cost: str
    profit: str

    def names(self, m: int, n: int) -> tuple[list[str], list[str]]:
        return self.rows.split()[:m], self.columns.split()[:n]

    def text(self, maximize: bool) -> str:
        return f"{self.opening} {self.profit if maximize else self.cost}"


STORIES = {
    "assignment": (
        Story(
            "A garage gives each of its mechanics at most one repair this morning.",
            "Amir Bea Chen Dina Emil Femi Gwen Hugo Ines Jon",
            "Brakes Clutch Tyres Lights Wipers Exhaust Battery Gears Doors Horn",
            "A repair's cost, in euros, depends on who makes it.",
            "A repair's profit, in euros, depends on who makes it.",
        ),
        Story(
            "An agency has some short texts to translate, and no translator can take two.",
            "Kofi Lena Mei Nils Omar Pia Rui Sara Tom Uma",
            "Menu Lease Advert Manual Letter Poem Recipe Label Speech Notice",
            "Each translator has quoted a fee, in pounds, for each text.",
            "The agency has worked out its profit, in pounds, on each pairing.",
        ),
        Story(
            "A taxi firm has calls waiting, and each driver can answer one.",
            "Asha Bram Cara Diego Elif Finn Gita Hans Iris Joel",
            "Airport Docks Museum Station Zoo Clinic Market Arena Castle Library",
            "The cost of a pairing is the minutes that the caller must wait.",
            "The profit on a fare, in euros, depends on who takes it.",
        ),
    ),
    "transportation": (
        Story(
            "A miller sends sacks of flour from her mills to the bakeries of nearby towns.",
            "Weir Brook Ford Heath Ridge Marsh Glen Moor Dale Fen",
            "Alton Bury Colne Deal Ely Frome Goole Hythe Ilkley Jarrow",
            "Carrying a sack has a cost, in pence, that depends on the route.",
            "The profit on a sack, in pence, depends on the route.",
        ),
        Story(
            "A growers' co-operative ships crates of oranges from its ports to its markets.",
            "Cadiz Faro Malaga Porto Vigo Bilbao Huelva Sines Gijon Denia",
            "Cork Ghent Hull Kiel Oslo Riga Turku Brest Malmo Leith",
            "Each route has its own cost, in euros a crate.",
            "Each route has its own profit, in euros a crate.",
        ),
        Story(
            "A builder hauls loads of gravel from quarries to building sites.",
            "Crag Scar Tor Edge Fell Knoll Bluff Cairn Gorge Ledge",
            "School Bridge Clinic Depot Hotel Pier Arena Tunnel Dam Mall",
            "The cost of a load, in pounds, depends on the road.",
            "The profit on a load, in pounds, depends on the road.",
        ),
    ),
}

_PLACE = re.compile(r"\{([^{}]*)\}")


def _key(text: str) -> str:
    return "".join(text.casefold().split())


def entries_of(problem: Problem) -> dict[Cell, FuzzyNumber | None]:
    """Lay a table out as it is printed, with the margins and then their prices round the costs."""
    (m, n), entries = problem.shape, {cell: problem.costs[cell] for cell in problem.costs.cells()}
    if problem.kind == "transportation":
        for k, side in enumerate((problem.supply, problem.holding)):
            entries |= {(i, n + k): x for i, x in enumerate(side)}
        for k, side in enumerate((problem.demand, problem.shortage)):
            entries |= {(m + k, j): x for j, x in enumerate(side)}
    return entries


def _places(problem: Problem) -> dict[str, FuzzyNumber | None]:
    """Each entry of the table, under the names of its row and column."""
    rows, columns = (*problem.rows, "Demand", "Shortage"), (*problem.columns, "Supply", "Holding")
    return {f"{rows[i]}, {columns[j]}": x for (i, j), x in entries_of(problem).items()}


def filled(text: str, problem: Problem) -> str:
    """Put a table's numbers in a story, where it says {Ada, Paint} or {Ash, Supply}."""
    places = _places(problem)
    values = {_key(name): value for name, value in places.items()}
    labels = {_key(label) for label in problem.rows + problem.columns}

    def number(match: re.Match[str]) -> str:
        if _key(match[1]) in values:
            value = values[_key(match[1])]
            return "M" if value is None else str(value)
        if match[1].count(",") == 1 and labels.intersection(map(_key, match[1].split(","))):
            raise InputError(
                f"The text has {excerpt(match[0])}, which is no cell of the table. "
                f"Name a row and then a column, as in {{{next(iter(places))}}}."
            )
        return match[0]

    return _PLACE.sub(number, text)


def untold(text: str, problem: Problem) -> list[str]:
    """Return the entries for which a story has no place."""
    told = set(map(_key, _PLACE.findall(text)))
    places = _places(problem).items()
    return [f"{{{name}}}" for name, x in places if x is not None and _key(name) not in told]


def in_words(problem: Problem) -> Iterator[str]:
    """Tell a table in sentences, a column at a time, so that setting it up is not just copying."""
    noun, shipping = problem.money, problem.kind == "transportation"
    link = "from" if shipping else "with"
    if shipping:
        stock = zip(problem.rows, problem.supply, strict=True)
        yield f"{listing(f'{name} has {amount}' for name, amount in stock)}."
    for j, name in enumerate(problem.columns):
        entries = [(row, problem.costs[i, j]) for i, row in enumerate(problem.rows)]
        prices = listing(f"{x} {link} {row}" for row, x in entries if x is not None)
        barred = listing((row for row, x in entries if x is None), "or")
        sentences = [f"{name} needs {problem.demand[j]}."] * shipping
        sentences += [f"For {name}, the {noun} is {prices}."] * bool(prices)
        sentences += [
            f"{name} cannot be {'served from' if shipping else 'given to'} {barred}."
        ] * bool(barred)
        yield " ".join(sentences)
    for names, charges, what in (
        (problem.columns, problem.shortage, "short"),
        (problem.rows, problem.holding, "left over"),
    ):
        for name, x in zip(names, charges, strict=False):
            yield f"A unit {what} at {name} costs {x}." if x else f"{name} may have none {what}."
