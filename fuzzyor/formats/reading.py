"""Read a problem from a table."""

import csv
import io
from pathlib import Path

from fuzzyor.model.problems import Assignment, Transportation


def read(source, *, maximize=False, **options):
    data = source.read() if hasattr(source, "read") else Path(source).read_bytes()
    return parse(data, maximize=maximize, **options)


def parse(text, *, maximize=False, name="The table", **options):
    text = text.decode("utf-8-sig") if isinstance(text, bytes) else text
    head, *body = [row for row in csv.reader(io.StringIO(text.strip("\n"))) if row]
    if head[-1].strip().lower() != "supply":
        rows = [row[0] for row in body]
        return Assignment([r[1:] for r in body], rows=rows, columns=head[1:], maximize=maximize)
    *body, demand = body
    return Transportation(
        [row[1:-1] for row in body],
        [row[-1] for row in body],
        demand[1 : len(head) - 1],
        rows=[row[0] for row in body],
        columns=head[1:-1],
        maximize=maximize,
    )
