"""A linear program in the forms that other tools take."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from fuzzyor.model.exact import show
from fuzzyor.model.wording import excerpt

if TYPE_CHECKING:
    from fuzzyor.methods.linear_program.program import Constraint, LinearProgram, Variable

_SAFE_BITS = 22  # below this a float is within 10⁻⁹, and solvers allow 10⁻⁷
_LINE_LENGTH = 78
_TERMS_IN_A_LATEX_LINE = 5
_LATEX_SENSES = {"=": "=", "<=": r"\le", ">=": r"\ge"}


def signed_terms(
    terms: Iterable[tuple[Variable, Fraction]],
    number: Callable[[Fraction], str],
    name: Callable[[Variable], str],
    minus: str = "-",
) -> list[str]:
    """Write each term with its sign, as in ['x', '- 2 y']. A coefficient of 1 goes unwritten."""
    words = [
        f"{minus if value < 0 else '+'} {'' if abs(value) == 1 else number(abs(value))}{name(x)}"
        for x, value in terms
    ]
    return [words[0].removeprefix("+ "), *words[1:]] if words else ["0"]


def subscript(program: LinearProgram, *places: int) -> str:
    """Run a variable's numbers together as the paper does, unless one may have two digits."""
    is_long = max(program.problem.shape) + bool(program.leftovers) > 9
    return ("," if is_long else "").join(str(at + 1) for at in places)


def solvable_constraints(program: LinearProgram) -> tuple[Constraint, ...]:
    """Return the constraints with margins that still agree once they are floats.

    Near 10⁹ a float is off by more than a solver allows, so balanced totals would differ. Round
    a feasible plan instead, to a power of 2 in which floats add exactly, and take its totals.
    """
    from fuzzyor.methods.linear_program.method import solve_linear_program

    margins = program.equalities + program.capacities
    bits = int(sum(each.bound for each in margins)).bit_length()
    if bits <= _SAFE_BITS or all(float(each.bound) == each.bound for each in margins):
        return program.constraints
    grain = Fraction(2) ** (bits - 52)
    cells = solve_linear_program(program.problem, program.ranking).plan.cells

    def rounded(margin: Constraint) -> Constraint:
        used = (x for x in margin.terms if x.cell in cells)
        parts = [cells[x.cell].widened(program.width)[x.component] for x in used]
        parts.append(margin.bound - sum(parts))
        return margin._replace(bound=grain * sum(round(part / grain) for part in parts))

    return (*map(rounded, margins), *program.orders, *program.side_constraints)


def linprog_arguments(program: LinearProgram) -> dict[str, Any]:
    import numpy as np
    from scipy.sparse import coo_array

    place = {x: at for at, x in enumerate(program.variables)}

    def matrix_and_bounds(constraints: Sequence[Constraint]) -> tuple[Any, Any]:
        if not constraints:
            return None, None
        signs = [-1 if each.sense == ">=" else 1 for each in constraints]
        entries = [
            (signs[r] * float(value), r, place[x])
            for r, each in enumerate(constraints)
            for x, value in each.terms.items()
        ]
        values, rows, columns = zip(*entries, strict=True)
        matrix = coo_array((values, (rows, columns)), shape=(len(constraints), len(place)))
        bounds = [float(sign * each.bound) for sign, each in zip(signs, constraints, strict=True)]
        return matrix.tocsr(), np.array(bounds)

    constraints = solvable_constraints(program)
    a_eq, b_eq = matrix_and_bounds([each for each in constraints if each.sense == "="])
    a_ub, b_ub = matrix_and_bounds([each for each in constraints if each.sense != "="])
    sign, forbidden = program.problem.sign, set(program.forbidden)
    return {
        "c": np.array([float(sign * value) for value in program.objective.values()]),
        "A_ub": a_ub,
        "b_ub": b_ub,
        "A_eq": a_eq,
        "b_eq": b_eq,
        "bounds": [(0, 0 if x in forbidden else None) for x in program.variables],
    }


def lp_text(program: LinearProgram) -> str:
    problem = program.problem
    lines = [r"\ x_i_j_k is component k of the amount in row i, column j."]
    for side, labels in [("row", problem.rows), ("column", problem.columns)]:
        # A label goes only in a comment, and escaped, so that no character of it can end the line.
        lines += (rf"\ {side} {at}: {excerpt(x, 20)!a}" for at, x in enumerate(labels, 1))
    lines.append("Maximize" if problem.maximize else "Minimize")
    lines += _wrapped(["rank:", *_lp_terms(program.objective.items())])
    lines.append("Subject To")
    for constraint in solvable_constraints(program):
        lines += _wrapped(lp_words(constraint))
    if program.forbidden:
        lines += ["Bounds", *(f" {x!r} = 0" for x in program.forbidden)]
    return "\n".join([*lines, "End", ""])


def lp_words(constraint: Constraint) -> list[str]:
    name, terms, sense, bound = constraint
    return [f"{name}:", *_lp_terms(terms.items()), f"{sense} {_decimal(bound)}"]


def _lp_terms(terms: Iterable[tuple[Variable, Fraction]]) -> list[str]:
    return signed_terms(terms, lambda value: f"{_decimal(value)} ", repr)


def _decimal(value: Fraction) -> str:
    """The format has no fractions, so a third is written as the nearest float."""
    return repr(float(value)).removesuffix(".0")


def _wrapped(words: Iterable[str]) -> Iterator[str]:
    line = ""
    for word in words:
        if line and len(line) + len(word) >= _LINE_LENGTH:
            yield line
            line = "  "
        line += f" {word}"
    yield line


def latex_text(program: LinearProgram) -> str:
    def name(x: Variable) -> str:
        return f"x_{{{subscript(program, *x)}}}"

    def broken(terms: Iterable[tuple[Variable, Fraction]]) -> str:
        words, most = signed_terms(terms, _latex_number, name), _TERMS_IN_A_LATEX_LINE
        pieces = (" ".join(words[at : at + most]) for at in range(0, len(words), most))
        return " \\\\\n& \\quad ".join(pieces)

    aim = "maximise" if program.problem.maximize else "minimise"
    limits = [
        f"{broken(each.terms.items())} {_LATEX_SENSES[each.sense]} {_latex_number(each.bound)}"
        for each in program.constraints
    ]
    limits += [*(f"{name(x)} = 0" for x in program.forbidden), r"\text{every } x_{ijk} \ge 0"]
    lines = [
        rf"\text{{{aim}}} \quad & {broken(program.objective.items())}",
        rf"\text{{subject to}} \quad & {limits[0]}",
        *(f"& {limit}" for limit in limits[1:]),
    ]
    return "\\begin{align*}\n" + " \\\\\n".join(lines) + "\n\\end{align*}\n"


def _latex_number(value: Fraction) -> str:
    if "/" not in show(value):
        return show(value)
    return rf"{'-' * (value < 0)}\tfrac{{{abs(value.numerator)}}}{{{value.denominator}}}"
