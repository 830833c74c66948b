"""The two problems of the book."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, KeysView, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial, reduce
from typing import Any, ClassVar, Self, TypeVar

from fuzzyor.model.costs import (
    Cell,
    Costs,
    as_cost,
    as_costs,
    as_fuzzy,
    is_foreign,
    is_listlike,
    shape_of,
)
from fuzzyor.model.display import Displayed
from fuzzyor.model.errors import InputError, MixedKindsError
from fuzzyor.model.numbers import ONE, ZERO, FuzzyNumber, total
from fuzzyor.model.ranking import Ranking, RankingLike, Shapes, as_ranking
from fuzzyor.model.shapes import PLAIN, Shape
from fuzzyor.model.wording import count, excerpt, listing

Value = TypeVar("Value")


@dataclass(frozen=True, init=False, repr=False)
class Problem(Displayed):
    """What assignment and transportation share. It does not change once made.

    Attributes
    ----------
    costs
        ``costs[i, j]`` is a fuzzy number, or None for a forbidden cell. Iterating gives rows.
    rows, columns : tuple of str
        The labels.
    supply, demand : tuple of FuzzyNumber
        One for each row and each column; all 1 in an assignment problem.
    maximize : bool
        Whether the table holds profits.
    shortage, holding : tuple of FuzzyNumber or None
        What a unit costs that a column goes without, and that a row is left with. Each is empty
        if it was not given.
    read_as : str
        The layout of the file that it was read from, unless that was one plain table.
    """

    costs: Costs
    rows: tuple[str, ...]
    columns: tuple[str, ...]
    supply: tuple[FuzzyNumber, ...]
    demand: tuple[FuzzyNumber, ...]
    maximize: bool
    shortage: tuple[FuzzyNumber | None, ...] = ()
    holding: tuple[FuzzyNumber | None, ...] = ()
    read_as: str = field(default="", compare=False)
    form: Shape = field(default=PLAIN, compare=False)  # of the sum of all its numbers

    kind: ClassVar[str]
    _nouns: ClassVar[tuple[str, str]]
    _arguments: ClassVar[tuple[str, ...]] = ("costs", "rows", "columns", "maximize")

    def _set_table(self, costs: Any, rows: Any, columns: Any, maximize: bool) -> None:
        if maximize not in (True, False):
            raise InputError(f"maximize must be True or False, not {excerpt(repr(maximize))}.")
        if is_foreign(costs):
            from fuzzyor.model.arrays import unpacked_table

            costs, rows, columns = unpacked_table(costs, rows, columns)
        elif is_listlike(costs) and not isinstance(costs, Costs):
            costs = [list(row) if is_listlike(row) else row for row in costs]
        m, n = shape_of(costs)
        row_initial, column_initial = (noun[0].upper() for noun in self._nouns)
        self._set(
            rows=_labels(rows, m, "row", row_initial),
            columns=_labels(columns, n, "column", column_initial),
            maximize=bool(maximize),
        )
        self._set(costs=as_costs(costs, self._place, self.maximize))

    def _set_margins(
        self, supply: tuple[FuzzyNumber, ...], demand: tuple[FuzzyNumber, ...]
    ) -> None:
        """Finish the problem, unless it mixes kinds of number. The rarer kind gets the blame."""
        times = Counter({form: len(cells) for form, cells in self.costs.forms.items()})
        first = {form: cells[0] for form, cells in self.costs.forms.items()}
        m, n = self.shape
        outside = [((i, n), amount) for i, amount in enumerate(supply)]
        outside += [((m, j), amount) for j, amount in enumerate(demand)]
        outside += [((i, n + 1), cost) for i, cost in enumerate(self.holding) if cost]
        outside += [((m + 1, j), cost) for j, cost in enumerate(self.shortage) if cost]
        for cell, number in outside:
            if number.form is not PLAIN:
                times[number.form] += 1
                first.setdefault(number.form, cell)
        form = PLAIN
        for other, _ in times.most_common():
            if not form.mixes_with(other):
                error = MixedKindsError(
                    f"{self._place(first[other])}: {other.plural} do not mix with the table's "
                    f"{form.plural}. Look for a part too many or too few."
                )
                error.cell = first[other]
                raise error
            form = form.common(other)
        self._set(supply=supply, demand=demand, form=form)

    def _set(self, **fields: object) -> None:
        vars(self).update(fields)

    def _place(self, cell: Cell) -> str:
        i, j = cell
        m, n = len(self.rows), len(self.columns)
        if j >= n:
            return f"{'Holding cost' if j > n else 'Supply'} of {excerpt(self.rows[i])}"
        if i >= m:
            return f"{'Shortage cost' if i > m else 'Demand'} of {excerpt(self.columns[j])}"
        return f"Row {excerpt(self.rows[i])}, column {excerpt(self.columns[j])}"

    @property
    def shape(self) -> tuple[int, int]:
        """The number of rows and of columns."""
        return self.costs.shape

    @property
    def sign(self) -> int:
        """−1 for a table of profits and 1 for one of costs: what turns either into costs."""
        return -1 if self.maximize else 1

    @property
    def money(self) -> str:
        """What the table holds: "cost" or "profit"."""
        return "profit" if self.maximize else "cost"

    @property
    def margins(self) -> tuple[FuzzyNumber, ...]:
        """The supplies, and then the demands."""
        return self.supply + self.demand

    @property
    def margins_vary(self) -> bool:
        """Whether a supply or a demand has any spread. (3, 3, 3) has none."""
        return not all(margin.is_crisp for margin in self.margins)

    @cached_property
    def dummy_costs(self) -> Mapping[Cell, FuzzyNumber | None]:
        """The shortage and holding costs, as the cells of one more row and one more column.

        Among profits they are losses, and so negative. None forbids the cell.
        """
        m, n = self.shape
        cells = {(m, j): cost for j, cost in enumerate(self.shortage)}
        cells |= {(i, n): cost for i, cost in enumerate(self.holding)}
        return {cell: -cost if cost and self.maximize else cost for cell, cost in cells.items()}

    def unit_cost(self, cell: Cell) -> FuzzyNumber | None:
        """Return the cost or profit of a unit in a cell, a dummy's too; None if it is forbidden."""
        m, n = self.shape
        return self.costs[cell] if cell[0] < m and cell[1] < n else self.dummy_costs.get(cell, ZERO)

    def cell_name(self, cell: Cell) -> str:
        """Name a cell by its labels. One past the last row or column is the dummy."""
        (i, j), (m, n) = cell, self.shape
        return f"{self.rows[i] if i < m else 'Dummy'}–{self.columns[j] if j < n else 'Dummy'}"

    @property
    def cost_shapes(self) -> Shapes:
        """What all the costs have in common, with those of shortage and holding."""
        dummies = Shapes.of(filter(None, self.dummy_costs.values()))
        return Shapes(*map(all, zip(self.costs.shapes, dummies, strict=True)))

    def require_free_leftovers(self, what: str) -> None:
        """Refuse shortage and holding costs, on behalf of something that would drop them."""
        if self.dummy_costs:
            raise InputError(
                f"{what} cannot take this table's {self._leftover_costs}. "
                "The methods modi and lp can."
            )

    @property
    def _leftover_costs(self) -> str:
        given = listing(name for name in ("shortage", "holding") if getattr(self, name))
        return given and f"{given} costs"

    def replaced(self, **changes: Any) -> Self:
        """Return this problem with some of its constructor's arguments changed."""
        return type(self)(**{name: getattr(self, name) for name in self._arguments} | changes)

    def describe(self, ranking: RankingLike = "yager") -> str:
        """Say in one line what the table holds, so that a misread shows."""
        m, n = self.shape
        shape = reduce(Shape.common, self.costs.forms, PLAIN).adjective
        facts = [
            f"{count(m, self._nouns[0])} × {count(n, self._nouns[1])}",
            f"{shape} {self.money}s",
            *self._margin_facts(as_ranking(ranking)),
            self._leftover_costs,
            self.form.assumed,
        ]
        return ", ".join(filter(None, [*facts, self.read_as]))

    def _margin_facts(self, ranking: Ranking) -> list[str]:
        return ["balanced" if len(self.rows) == len(self.columns) else "unbalanced"]

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.describe()}>"


class Assignment(Problem):
    """Give each row one column, and each column one row, at the least total cost.

    Where rows and columns differ in number, the smaller side is assigned in full.

    Parameters
    ----------
    costs : nested lists, array or DataFrame
        Each cost is a number, a triangle or a trapezoid. ``None`` or ``inf`` forbids the cell.
        The other kinds of `FuzzyNumber` may stand in lists, one kind to a problem.
        An array has shape (m, n), (m, n, 3) or (m, n, 4), and is kept, not copied.
        A DataFrame may spread triangles over a level of labels named low, mid and high.
    rows, columns : sequence of str, optional
        Labels. By default a DataFrame's own, or R1, R2, … and C1, C2, ….
    maximize : bool
        Treat the table as profits.

    Examples
    --------
    >>> fo.Assignment([[(1, 2, 4), 5], [3, None]])
    <Assignment: 2 rows × 2 columns, triangular costs, balanced>
    """

    kind = "assignment"
    _nouns = ("row", "column")

    def __init__(
        self,
        costs: Any,
        *,
        rows: Iterable[object] | None = None,
        columns: Iterable[object] | None = None,
        maximize: bool = False,
    ) -> None:
        self._set_table(costs, rows, columns, maximize)
        self._set_margins((ONE,) * len(self.rows), (ONE,) * len(self.columns))


class Transportation(Problem):
    """Ship from sources (rows) to destinations (columns) at the least total cost.

    Where total supply and demand differ, the smaller side is met in full.

    Parameters
    ----------
    costs : nested lists, array or DataFrame
        The cost of one unit on each route, as for `Assignment`.
    supply, demand : sequence
        A number, triangle or trapezoid for each row and each column. None may be negative.
    rows, columns : sequence of str, optional
        Labels. By default a DataFrame's own, or S1, S2, … and D1, D2, ….
    maximize : bool
        Treat the table as profits.
    shortage : sequence, optional
        For each column, the cost of a unit of its demand that is not met. ``None`` or ``inf`` says
        that it must be met in full. It is a cost even in a table of profits.
    holding : sequence, optional
        The same for each row, and a unit of its supply that is left.

    Examples
    --------
    >>> fo.Transportation([[4, 6], [5, 3]], supply=[10, 20], demand=[15, 10])
    <Transportation: 2 sources × 2 destinations, crisp costs, supply exceeds demand>
    """

    kind = "transportation"
    _nouns = ("source", "destination")
    _arguments = (*Problem._arguments, "supply", "demand", "shortage", "holding")

    def __init__(
        self,
        costs: Any,
        supply: Iterable[Any],
        demand: Iterable[Any],
        *,
        rows: Iterable[object] | None = None,
        columns: Iterable[object] | None = None,
        maximize: bool = False,
        shortage: Iterable[Any] | None = None,
        holding: Iterable[Any] | None = None,
    ) -> None:
        self._set_table(costs, rows, columns, maximize)
        self._set(
            shortage=_leftover_costs(shortage, self.columns, "shortage cost", "column"),
            holding=_leftover_costs(holding, self.rows, "holding cost", "row"),
        )
        self._set_margins(
            _margin(supply, self.rows, "supply", "row", as_amount),
            _margin(demand, self.columns, "demand", "column", as_amount),
        )

    def _margin_facts(self, ranking: Ranking) -> list[str]:
        margins = {"supply": self.supply, "demand": self.demand}
        fuzzy = [name for name, side in margins.items() if not all(x.is_crisp for x in side)]
        supply, demand = (sum(map(ranking.of_amount, side)) for side in margins.values())
        if supply != demand:
            balance = "supply exceeds demand" if supply > demand else "demand exceeds supply"
        else:
            same = total(self.supply) == total(self.demand)
            balance = "balanced" if same else "balanced by rank only"
        return [f"fuzzy {' and '.join(fuzzy)}", balance] if fuzzy else [balance]


def _labels(given: Any, size: int, noun: str, initial: str) -> tuple[str, ...]:
    if given is None:
        return tuple(f"{initial}{number}" for number in range(1, size + 1))
    if not (is_listlike(given) or isinstance(given, str | dict | KeysView)):
        raise InputError(f"The {noun}s' labels must be a list, not {excerpt(repr(given))}.")
    labels = tuple(map(str, given))
    if len(labels) != size:
        raise InputError(f"The table has {count(size, noun)} but {count(len(labels), 'label')}.")
    label, times = Counter(labels).most_common(1)[0]
    if times > 1:
        raise InputError(f"{times} {noun}s are named '{excerpt(label)}'. Give each its own name.")
    return labels


def _leftover_costs(
    given: Any, labels: tuple[str, ...], name: str, noun: str
) -> tuple[FuzzyNumber | None, ...]:
    if given is None or (isinstance(given, list | tuple) and not given):
        return ()
    return _margin(given, labels, name, noun, partial(as_cost, maximize=False))


def _margin(
    given: Any, labels: tuple[str, ...], name: str, noun: str, take: Callable[[Any], Value]
) -> tuple[Value, ...]:
    if not is_listlike(given):
        raise InputError(f"The {name} must be a list with one amount for each {noun}.")
    if is_foreign(given):
        from fuzzyor.model.arrays import unpacked_margin

        given = unpacked_margin(given, labels, name, noun)
    values = list(given)
    if len(values) != len(labels):
        raise InputError(
            f"The table has {count(len(labels), noun)}, "
            f"but the {name} has {count(len(values), 'amount')}."
        )
    amounts = []
    for label, value in zip(labels, values, strict=True):
        try:
            amounts.append(take(value))
        except InputError as error:
            raise InputError(f"{name.capitalize()} of {excerpt(label)}: {error}") from None
    return tuple(amounts)


def as_amount(value: Any) -> FuzzyNumber:
    """Take a supply or a demand."""
    amount = as_fuzzy(value)
    if amount[amount.form.rising[0]].numerator < 0:
        raise InputError(f"{amount} goes below zero. A supply or a demand cannot be negative.")
    return amount


def has_fuzzy_margins(problem: Problem) -> bool:
    """Whether any supply or demand is written with more than one part."""
    return any(len(margin) > 1 for margin in problem.margins)


def ranking_for(problem: Problem, ranking: RankingLike) -> Ranking:
    """Find a ranking, and refuse one whose weights are for another shape."""
    ranking = as_ranking(ranking)
    ranking.require_fit(problem.form)
    return ranking


def require_problem(given: object) -> None:
    """Refuse what is no problem, such as a bare table or a file's name."""
    if not isinstance(given, Problem):
        raise InputError(
            f"Expected a problem, not {type(given).__name__}. "
            "Make one with fo.Assignment, fo.Transportation, fo.read or fo.parse."
        )
