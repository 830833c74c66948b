"""Saying that a number is a rank, but only where the table has something fuzzy to rank."""

from fuzzyor.methods.table import Table
from fuzzyor.model.wording import capitalised


def has_fuzzy_costs(table: Table) -> bool:
    return table.problem.costs.width > 1


def by_rank(words: str, fuzzy: bool) -> str:
    """Begin a sentence whose numbers may be ranks."""
    return f"By rank, {words}" if fuzzy else capitalised(words)
