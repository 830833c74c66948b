"""The steps of MODI."""

from dataclasses import dataclass

from fuzzyor.methods.paths import Path
from fuzzyor.methods.steps import Finished, Step
from fuzzyor.methods.table import Line, Table
from fuzzyor.methods.tableau import Tableau
from fuzzyor.model.costs import Cell


@dataclass(frozen=True)
class Priced(Step):
    """The potentials are known, worked outward from `anchor`.

    `priced` is the table less its potentials: its `taken` holds u and v, and its cells hold the
    evaluations c − u − v.
    """

    tableau: Tableau
    priced: Table
    anchor: Line


@dataclass(frozen=True)
class Evaluated(Step):
    """Each empty cell has its evaluation."""

    tableau: Tableau
    priced: Table


@dataclass(frozen=True)
class Cycled(Step):
    """This basis was met before, so Bland's rule takes over until the cost falls."""

    tableau: Tableau


@dataclass(frozen=True)
class LoopFound(Step):
    """The first cell of `loop` enters. Even places are + and odd places are −."""

    tableau: Tableau
    priced: Table
    loop: Path
    by_bland: bool


@dataclass(frozen=True)
class ThetaFound(Step):
    """θ is the amount in the cell that is `leaving`."""

    tableau: Tableau
    loop: Path
    leaving: Cell


@dataclass(frozen=True)
class Shifted(Step):
    """θ has moved round the loop."""

    tableau: Tableau
    before: Tableau
    loop: Path
    leaving: Cell


@dataclass(frozen=True)
class Optimal(Finished):
    """No evaluation is negative. `alternative` is an unused cell that another best plan uses."""

    tableau: Tableau
    priced: Table
    alternative: Cell | None
