"""Costs and amounts that a problem is given in NumPy's or pandas' own types."""

import re
from collections.abc import Sized
from typing import Any

from fuzzyor.model.errors import InputError
from fuzzyor.model.spread_parts import part_order, refuse_parts, with_parts_joined
from fuzzyor.model.vocabulary import LANGUAGES
from fuzzyor.model.wording import excerpt, listing


def is_frame(value: object) -> bool:
    """Whether `value` is a pandas DataFrame, without importing pandas."""
    return hasattr(value, "iloc") and hasattr(value, "columns")


def unpacked_table(costs: Any, rows: Any, columns: Any) -> tuple[Any, Any, Any]:
    """Return a plain array, with the labels that were given or else a DataFrame's own."""
    if hasattr(costs, "toarray"):
        raise InputError(
            "A sparse matrix does not say whether a missing cell is free or forbidden. "
            "Give a full array, with inf in each forbidden cell."
        )
    if not is_frame(costs):
        # The rows of NumPy's `matrix` are matrices again.
        return costs.A if type(costs).__name__ == "matrix" else costs, rows, columns
    if not _names_every_line(costs, rows, columns):
        costs = with_parts_joined(costs)
    if rows is None and columns is None:
        _refuse_margins(costs)
        refuse_parts(costs)
    rows = own_labels(costs.index) if rows is None else rows
    columns = own_labels(costs.columns) if columns is None else columns
    return costs.to_numpy(), rows, columns


def unpacked_margin(given: Any, labels: tuple[str, ...], name: str, noun: str) -> list[Any]:
    """Return the supplies or the demands as a list, in the order of the labels."""
    if hasattr(given, "columns"):  # a DataFrame, with a column for each component
        order = part_order(list(map(str, given.columns)))
        given = (given.iloc[:, order] if order else given).apply(tuple, axis=1)
    index = list(map(str, given.index)) if hasattr(given, "iloc") else []
    if sorted(index) == sorted(labels):
        by_label = {str(label): amount for label, amount in given.items()}  # a labelled Series
        given = [by_label[label] for label in labels]
    elif set(index) & set(labels) and own_labels(given.index) is not None:
        raise InputError(
            f"The {name} is labelled {listing(map(excerpt, index))}, but the "
            f"{noun}s are {listing(map(excerpt, labels))}. Make the labels agree, or give a list."
        )
    # Python's own numbers convert faster than NumPy's. Narrower floats would gain digits.
    is_wide = getattr(given, "dtype", None) in ("int64", "float64")
    return list(given.tolist() if is_wide else given)


def _names_every_line(frame: Any, rows: Any, columns: Any) -> bool:
    """Whether the user's own labels settle that each line under a MultiIndex is a line of costs."""
    return all(
        axis.nlevels == 1 or (isinstance(given, Sized) and len(given) == len(axis))
        for axis, given in zip(frame.axes, (rows, columns), strict=True)
    )


def _refuse_margins(frame: Any) -> None:
    """Keep a DataFrame's totals, or its supply and demand, from passing for costs."""
    rows, columns = (
        {re.sub(r"^(total|grand) |:$| ?[(\[].*", "", str(label).casefold()) for label in axis}
        for axis in frame.axes
    )
    words = [x for language in LANGUAGES.values() for x in language.items()]
    down, across = (
        {role for role, names in words if labels & set(names.casefold().split(", "))}
        for labels in (rows, columns)
    )
    summed = {"total", "totals"} & (rows | columns)
    if summed or "total" in down & across or down | across >= {"supply", "demand"}:
        raise InputError(
            "This DataFrame seems to hold totals, or supply and demand, beside its costs. Give it "
            "to fo.read. If they are all costs, name the lines with rows= or columns=."
        )


def own_labels(index: Any) -> Any:
    """A DataFrame's labels, unless they are the 0, 1, 2, … that pandas supplies."""
    return None if list(index) == list(range(len(index))) else index
