"""Read a plan that someone proposes for a problem."""

import csv
import io
import json
from dataclasses import dataclass
from fractions import Fraction

from fuzzyor.formats.files import contents
from fuzzyor.model.costs import Cell
from fuzzyor.model.numbers import Components, classified


@dataclass(frozen=True)
class ProposedPlan:
    """A plan as it was written down. Only JSON names more than the amounts."""

    amounts: dict[Cell, Components]
    method: str | None = None
    ranking: str | None = None
    epsilon: Fraction | None = None
    whole: bool | None = None
    maximize: bool | None = None
    total: Components | None = None


def read_plan(source, problem, **options):
    return parse_plan(contents(source)[0], problem)


def parse_plan(text, problem, **options):
    text = text.decode() if isinstance(text, bytes) else text
    record = {}
    if text.lstrip().startswith("{"):
        record = json.loads(text)
        moves = [(m["row"], m["column"], m["amount"]) for m in record.get("exact", record)["plan"]]
    else:
        rows = list(csv.reader(io.StringIO(text)))[1:]
        moves = [(r, c, (x or ["1"])[0].strip("()").split(",")) for r, c, *x in rows]
    amounts = {
        (problem.rows.index(r), problem.columns.index(c)): classified(x) for r, c, x in moves
    }
    return ProposedPlan(amounts, record.get("method"), record.get("ranking"))
