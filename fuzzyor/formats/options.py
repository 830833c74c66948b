"""The options that settle what a table leaves open."""

from __future__ import annotations

import re
from dataclasses import dataclass
from itertools import permutations

from fuzzyor.model.errors import InputError
from fuzzyor.model.wording import excerpt, listing

KINDS = ("assignment", "transportation")
_CHOICES = {
    "kind": KINDS,
    "labels": ("both", "rows", "columns", "none"),
    "empty": ("forbidden", "zero"),
    "decimal": ("point", "comma"),
}
ORDERS = tuple(map("-".join, permutations(("costs", "supply", "demand"))))
LAYOUTS = ("table", "sized", "wrapped", "pairs", "outside", "in-labels", *ORDERS)
_SPELLED = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}


@dataclass
class Options:
    """See `fuzzyor.read`. None means that the table itself must tell."""

    kind: str | None = None
    labels: str | None = None
    empty: str | None = None
    spreads: bool = False
    decimal: str | None = None
    separator: str | None = None
    encoding: str | None = None
    sheet: str | int | None = None
    layout: str | None = None
    costs: str | None = None
    supply: str | None = None
    demand: str | None = None
    maximize: bool = False
    minimize: bool = False
    as_is: bool = False

    def __post_init__(self) -> None:
        if self.maximize and self.minimize:
            raise InputError("Choose maximize or minimize, not both.")
        if bool(self.supply) != bool(self.demand) or (self.supply and not self.costs):
            raise InputError(
                "Point at the costs alone, or at the costs, the supply and the demand."
            )
        if self.decimal in (".", ","):
            self.decimal = "point" if self.decimal == "." else "comma"
        for option, choices in _CHOICES.items():
            if (value := getattr(self, option)) not in (None, *choices):
                raise InputError(
                    f"The option {option} is {listing(choices, 'or')}, not {excerpt(repr(value))}."
                )
        if self.layout not in (None, *LAYOUTS) and not re.fullmatch(r"table-\d+", str(self.layout)):
            raise InputError(
                f"The option layout is {listing([*LAYOUTS, 'table-1, table-2, …'], 'or')}, "
                f"not {excerpt(repr(self.layout))}."
            )
        if self.separator is not None:
            self.separator = _SPELLED.get(str(self.separator), str(self.separator))
            if len(self.separator) != 1 or self.separator.isalnum() or self.separator in '"\r\n.':
                raise InputError(
                    f"'{excerpt(self.separator)}' cannot separate cells. "
                    "Give one character such as ; or |, or the word tab or space."
                )
