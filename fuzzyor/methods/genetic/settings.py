"""The settings of a run: their defaults, and what is refused. It loads no NumPy."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from enum import Enum
from numbers import Integral, Real
from typing import Any, Self

from fuzzyor.model.errors import InputError
from fuzzyor.model.wording import excerpt, listing

OPERATORS = ("transport", "paper")

_PAPER_ONLY = ("kept", "random_bits", "fuzzy_shipments")
_USUAL_AMOUNTS = 500_000  # in a whole population; a large table gets fewer genomes by default
_MOST_AMOUNTS = 20_000_000


class Stop(Enum):
    """What can end a run before its patience or its generations do."""

    TIME = "reached its time limit"
    INTERRUPT = "was interrupted"


@dataclass(frozen=True)
class Settings:
    """How a run goes.

    Attributes
    ----------
    operators : str
        ``"transport"``, which keep plans feasible, or ``"paper"``: Allahverdiev's bit strings.
    population : int
        The genomes in a generation: 100, or fewer for a table of over 5,000 cells.
    generations : int
        The most generations. By default 100 for each row and column, and at most 2,000.
    patience : int
        Stop after this many generations in a row with no fitter plan. By default 15 for each
        row and column.
    time_limit : float or None
        Stop searching after this many seconds.
    mutation : float or None
        The chance that a child mutates, 0.9 by default. For ``"paper"``, the chance that a bit
        flips; by default one bit in a genome does.
    extra_cost : callable or None
        A cost on top of the table's, which need not be linear. It takes an array of amounts, of
        shape (plans, m, n), and returns what each route costs, in the same shape. A fixed charge
        is ``lambda x: 50 * (x > 0)``.
    printed_sign : bool
        Reward ε·(1 − φ), as the paper's equation 12 is printed, in place of ε·φ.
    kept : int
        For ``"paper"``: L, the genomes that survive a generation; by default four in five.
    random_bits : bool
        For ``"paper"``: make new genomes from random bits, and not from random feasible plans.
    fuzzy_shipments : bool
        For ``"paper"``: each amount is a triangle, and φ is a possibility.
    microscope : int or None
        The steps show this one generation in detail, in place of the whole run.
    """

    operators: str
    population: int
    generations: int
    patience: int
    time_limit: float | None
    mutation: float | None
    extra_cost: Callable[[Any], Any] | None
    printed_sign: bool
    kept: int
    random_bits: bool
    fuzzy_shipments: bool
    microscope: int | None

    @classmethod
    def of(cls, shape: tuple[int, int], given: dict[str, Any]) -> Self:
        """Check what is given, and fill in the rest to suit a table of this shape."""
        names = [field.name for field in fields(cls)]
        if unknown := [excerpt(name) for name in given if name not in names]:
            raise InputError(
                f"The method genetic has no setting {listing(unknown, 'or')}. "
                f"Its settings are {listing(names)}."
            )
        given = {name: value for name, value in given.items() if value is not None}
        operators = given.get("operators", "transport")
        if not isinstance(operators, str) or operators not in OPERATORS:
            raise _refusal("operators", listing(OPERATORS, "or"), operators)
        flags = {name: given.get(name, False) for name in ("printed_sign", *_PAPER_ONLY[1:])}
        for name, flag in flags.items():
            if not isinstance(flag, bool):
                raise _refusal(name, "True or False", flag)
        for name in _PAPER_ONLY:
            if operators != "paper" and given.get(name, False) is not False:
                raise InputError(f"The setting {name} goes with the operators paper.")
        mutation, extra_cost = given.get("mutation"), given.get("extra_cost")
        if mutation is not None and not (_is(mutation, Real) and 0 <= mutation <= 1):
            raise _refusal("mutation", "a chance from 0 to 1", mutation)
        time_limit = given.get("time_limit")
        if time_limit is not None and not (_is(time_limit, Real) and time_limit > 0):
            raise _refusal("time_limit", "a number of seconds above 0", time_limit)
        if extra_cost is not None and not callable(extra_cost):
            raise _refusal("extra_cost", "a function, such as lambda x: 50 * (x > 0)", extra_cost)

        def whole(name: str, default: int, least: int, most: int | None = None) -> int:
            return whole_number(name, given.get(name, default), least, most)

        cells, lines = shape[0] * shape[1], sum(shape)
        most = _MOST_AMOUNTS // (max(cells, 200) * (10 if operators == "paper" else 1))
        population = whole("population", min(100, max(4, _USUAL_AMOUNTS // cells)), 2, max(4, most))
        generations = whole("generations", min(2000, 100 * lines), 0)
        return cls(
            operators=operators,
            population=population,
            generations=generations,
            patience=whole("patience", 15 * lines, 1),
            time_limit=time_limit,
            mutation=None if mutation is None else float(mutation),
            extra_cost=extra_cost,
            kept=whole("kept", population * 4 // 5, 1, population),
            microscope=whole("microscope", 1, 1, generations) if "microscope" in given else None,
            **flags,
        )


def whole_number(name: str, value: Any, least: int, most: int | None = None) -> int:
    if not _is(value, Integral) or value < least or (most is not None and value > most):
        span = f"of at least {least}" if most is None else f"from {least} to {most}"
        raise _refusal(name, f"a whole number {span}", value)
    return int(value)


def _is(value: object, kind: type) -> bool:
    return isinstance(value, kind) and not isinstance(value, bool)


def _refusal(name: str, wanted: str, value: object) -> InputError:
    return InputError(f"The setting {name} must be {wanted}, not {excerpt(repr(value))}.")
