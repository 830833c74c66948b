"""Write problems and plans as tables."""

import csv
import io

from fuzzyor.formats.files import write_atomically


def csv_text(rows):
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(rows)
    return out.getvalue()


def table_text(problem):
    rows = [["", *problem.columns]]
    rows += [
        [r, *("M" if c is None else c for c in cs)] for r, cs in zip(problem.rows, problem.costs)
    ]
    if problem.kind == "transportation":
        for row, amount in zip(rows, ["Supply", *problem.supply]):
            row.append(amount)
        rows.append(["Demand", *problem.demand, ""])
    return csv_text(rows)


def write(what, path):
    if hasattr(what, "costs"):
        return write_atomically(path, table_text(what))
    plan = getattr(what, "plan", what)
    return write_atomically(
        path, csv_text([("row", "column", "amount"), *((*k, x) for k, x in plan.items())])
    )
