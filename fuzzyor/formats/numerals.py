"""One plain number, as people in different places write it."""

from __future__ import annotations

import re
from fractions import Fraction

from fuzzyor.model.exact import exact

INVISIBLE = "\0\u200b\u200e\u200f\u202a\u202c\u2060\ufeff"
NO_BREAK = "\xa0\u202f\u2009\u2007"

# Not NFKC, which would turn 10² into 102 and 1½ into 11/2.
_PLAIN = {
    **{code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)},  # full-width ASCII
    **{zero + d: ord("0") + d for zero in (0x660, 0x6F0, 0x966, 0x9E6) for d in range(10)},
    **dict.fromkeys(map(ord, "−–—‐‑‒―"), ord("-")),
    **dict.fromkeys(map(ord, NO_BREAK), ord("\xa0")),
    **dict.fromkeys(map(ord, "\t\r\n\u3000"), ord(" ")),
    **dict.fromkeys(map(ord, INVISIBLE)),
    **str.maketrans("⁄’٫⟨⟩", "/'.<>"),
}
_MONEY = r"(?:[$€£¥₹₽₩₺]|R\$|Rs\.?|Rp\.?|zł|kr\.?)"
_PRICE = re.compile(rf"([+-]?){_MONEY}\s*(\S.*)|(.*\S)\s*{_MONEY}")
_MIXED = re.compile(r"([+-]?)([0-9]+)\s([0-9]+/[0-9]+)")
_SPACED = re.compile(r"[+-]?[1-9][0-9]{0,2}(?:[\s'][0-9]{3})+(?:[.,][0-9]+)?")
_POWER = r"(?:[eE][+-]?\d+)?"
_UNMARKED = rf"\d+/\d+|\d+{_POWER}"
_THOUSANDS = r"(?:[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})"  # or in twos, as in India
_WRITTEN = {
    None: _UNMARKED,
    "point": rf"{_UNMARKED}|(?:\d+\.\d*|\.\d+){_POWER}|{_THOUSANDS}(?:\.\d+)?",
    "comma": rf"{_UNMARKED}|\d+,\d+{_POWER}|[1-9]\d{{0,2}}(?:\.\d{{3}})+(?:,\d+)?",
}
_NUMBER = {mark: re.compile(f"[+-]?(?:{forms})", re.ASCII) for mark, forms in _WRITTEN.items()}


def plain(text: str) -> str:
    """Replace typographic signs and other scripts' digits by those on a keyboard."""
    return text.translate(_PLAIN).strip()


def without_unit(text: str) -> str:
    """Drop a currency sign, which a spreadsheet saves with the number."""
    price = _PRICE.fullmatch(text)
    return "".join(filter(None, price.groups())) if price else text


def value_of(text: str, decimal: str | None) -> Fraction | None:
    """Read a number whose decimal mark is "point" or "comma", or which needs neither (None).

    >>> [value_of("1,250", decimal) for decimal in ("point", "comma", None)]
    [Fraction(1250, 1), Fraction(5, 4), None]
    """
    text = without_unit(text.strip())
    if text.endswith("%") and "%" not in text[:-1]:
        percent = value_of(text[:-1], decimal)
        return None if percent is None else percent / 100
    if mixed := _MIXED.fullmatch(text):
        sign, whole, part = mixed.groups()
        return exact(sign + whole) + exact(sign + part) if exact(part) < 1 else None
    if _SPACED.fullmatch(text):
        text = re.sub(r"[\s']", "", text)
    if not _NUMBER[decimal].fullmatch(text):
        return None
    grouping = "." if decimal == "comma" else ","
    return exact(text.replace(grouping, "").replace(",", "."))
