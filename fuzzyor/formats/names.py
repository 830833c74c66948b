"""Words with a meaning in a table, and labels that only look like them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise

from fuzzyor.formats.cells import look_of
from fuzzyor.formats.limits import MAX_CELL_LENGTH
from fuzzyor.formats.numerals import INVISIBLE
from fuzzyor.model.vocabulary import LANGUAGES


def _words(text: str, length: int = 80) -> str:
    """'Supply (tons):' becomes 'supply', and 'Podaż' 'podaz'."""
    text = text[:length].casefold()
    if not text.isascii():
        text = unicodedata.normalize("NFKD", text).casefold().replace("ı", "i")
        text = re.sub("[\u0300-\u036f]", "", text)
    return " ".join(re.findall(r"[^\W_]+", re.sub(r"(?<=.)[(\[].*[)\]]", " ", text)))


def _known(meaning: str, languages: Iterable[dict[str, str]] = LANGUAGES.values()) -> str:
    """A pattern for the words that have a meaning, in any language."""
    lists = (language[meaning].split(", ") for language in languages if meaning in language)
    return "|".join(_words(word) for words in lists for word in words)


_MINIMA = "(?:row|col|column) min(?:imum|ima)?"
SIDES = ("supply", "demand")
PRICES = ("shortage", "holding")
_ROLES = {role: _known(role) for role in (*SIDES, *PRICES, "maybe supply", "maybe demand")} | {
    "total": f"{_known('total')}|average|mean|{_MINIMA}|sums? of .+"
    "|(?:sub ?)?totals? (?!.*(?:suppl|demand|avail|requir|capac)).+",
    "notes": "notes?|comments?|remarks?|description",
}
_FOREIGN = [language for name, language in LANGUAGES.items() if name != "English"]
_AFTER = (
    r"[abds] ?[ij]|totals?|units|available|required|costs?|(?:in|per|of|for|at) .+"
    f"|{_known('beside', _FOREIGN)}"
)
_ROLE = re.compile(
    rf"(?:(?:{_known('beside')}) )*?(?:"
    + "|".join(f"(?P<{role.replace(' ', '_')}>{words})" for role, words in _ROLES.items())
    + rf")(?: (?:{_AFTER}))?"
)
_CORNER = re.compile(
    r"(?:(?:worker|person|people|employee|agent|operator|machine|job|task|source|origin|plant"
    r"|factory|factories|warehouse|supplier|destination|depot|driver|team|from|to|name|label|id"
    r"|no|nr|number|index|row|column|cost|profit|i|j)s? ?)+"
)
_ENDS = {end: _known(end) for end in ("from", "to")}
_BOTH_ENDS = "(?:{from}) (?:{to})|(?:{to}) (?:{from})".format(**_ENDS)
_PRICE = rf"\b(?:{_known('cost')})s?\b"
CAPTION = re.compile(r"(?:table|tab\.|example|exercise) [\dIVX]+\b[\d.]*[:. ]", re.I)
_MONTH = (
    r"(?:jan|feb|m[aä]r|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])"
    r"(?:[a-z]*(?:ary|ber)|ch|il|[ety]|ust)?\.?"
)
_DATE = re.compile(
    rf"\d\d?[-/. ]*{_MONTH}(?:[-/ ]\d+)?|{_MONTH}[-/ ]\d+|\d{{1,4}}([-/.])\d\d?\1\d{{1,4}}"
    r"|\d\d?-\d\d?|\d\d?(?::\d\d)+(?: ?[ap]m)?|\d\d? ?[ap]m",
    re.I,
)
_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠", "\t", "\r", "\n")


@lru_cache(maxsize=4096)
def role_of(text: str) -> str | None:
    """Say whether a label names a margin, a total or notes.

    >>> [role_of(text) for text in ("Total supply (t)", "GRAND TOTAL", "Supply depot", "'Total")]
    ['supply', 'total', None, None]
    """
    if text.startswith("'"):
        return None
    match = _ROLE.fullmatch("sum" if text == "∑" else _words(text))
    role = match.lastgroup.replace("_", " ") if match and match.lastgroup else None
    return (margin_in(text) or role) if role == "total" else role  # as in 'Total oferta'


def margin_in(heading: str) -> str | None:
    """Say whether a short heading speaks of supply or of demand, and of nothing else.

    >>> [margin_in(x) for x in ("# Supply nodes:", "Supply and demand", "Costs of supply")]
    ['supply', None, None]
    """
    words = _words(heading).split()
    sides = [x for x in SIDES if any(re.fullmatch(_ROLES[x], word) for word in words)]
    is_plain = len(sides) == 1 and len(words) < 6 and not is_price(heading)
    return sides[0] if is_plain and not heading.startswith("'") else None


def hinted_side(name: str) -> str | None:
    """Say which margin a list would be, if it is one, by a name that alone proves nothing.

    >>> [hinted_side(x) for x in ("Factories", "bj:", "s =", "Figures")]
    ['supply', 'demand', 'supply', None]
    """
    word = _words(name)
    end = end_of(re.sub("(?<=..)s$", "", re.sub("ies$", "y", word)))
    letters = {"a": "supply", "s": "supply", "b": "demand", "d": "demand"}
    role = (role_of(name) or "").removeprefix("maybe ")
    by_end = {"from": "supply", "to": "demand"}.get(end or "")
    return role if role in SIDES else letters.get(word, by_end)


def list_in(heading: str) -> str | None:
    """Say which list a heading names: a margin, or the costs of shortage or of holding."""
    return role if (role := role_of(heading)) in PRICES else margin_in(heading)


def speaks_of_amounts(text: str) -> bool:
    """Whether a sentence holds a margin's name."""
    return any(map(list_in, re.findall(r"[^\W\d_]+", text[:1000])))


def profit_in(text: str) -> str | None:
    """Find a word which suggests that more is better.

    >>> profit_in("Net Profit per ton"), profit_in("Unit cost")
    ('profit', None)
    """
    found = re.search(rf"\b(?:{_known('maximize')})\b", _words(re.sub(r"[(\[]", " ", text), 1000))
    return found[0] if found else None


def end_of(heading: str) -> str | None:
    """Say whether a heading in a list of pairs means 'from' or 'to'."""
    word = _words(heading)
    return next(
        (end for end, words in _ENDS.items() if re.fullmatch(f"(?:{words})(?: id)?", word)), None
    )


def is_corner(text: str) -> bool:
    """Whether a cell reads like a heading for the labels below it, as 'Worker' or 'From/To'."""
    words = _words(text)
    slashed = look_of(text) == "text" and bool(re.search(r"[^\d\s]\s*[\\/]\s*[^\d\s]", text))
    worded = len(words) > 4 and re.fullmatch(_BOTH_ENDS, words)
    return text == "#" or slashed or bool(worded or (len(words) > 1 and _CORNER.fullmatch(words)))


def is_total(text: str) -> bool:
    """Whether a label can only name a total, as 'Grand total' does and 'All' does not."""
    return bool(re.fullmatch("(?:grand )?totals?", _words(text)))


def is_price(text: str) -> bool:
    """Whether a heading names what a pair costs or earns, as 'Unit cost'."""
    return bool(re.search(_PRICE, _words(text)))


def is_date(text: str) -> bool:
    """Whether a text is a date or a time, to a spreadsheet.

    >>> [is_date(text) for text in ("02-Jan", "Mar 3", "1/3/26", "9:00", "Van 3")]
    [True, True, True, True, False]
    """
    return bool(_DATE.fullmatch(text))


def number_in(label: str) -> tuple[str, str] | None:
    """Part a label from a number that it ends in.

    >>> [number_in(x) for x in ("Kiln(35)", "Ada: 4", "Ada (1, 2, 4)", "Plant 1")]
    [('Kiln', '35'), ('Ada', '4'), ('Ada', '(1, 2, 4)'), None]
    """
    ending = r"[:=] *(.+)|:? *(\((?:[^,]+,){2}.+\))|[(\[]([\d.,]+)(?: ?[^\W\d]+)?[)\]]"
    found = re.fullmatch(rf"([^':=(][^:=(\[]*)(?:{ending})", label[:200])
    number = found and (found[2] or found[3] or found[4])
    return (found[1].strip(), number) if found and number and look_of(number) == "number" else None


def is_id(heading: str) -> bool:
    """Whether a column's heading says that its numbers only tell the rows apart."""
    return heading == "#" or bool(
        re.fullmatch(r"(?:\w+ )?(?:id|no|nr|number|code|index)|s ?no", _words(heading))
    )


def are_numbering(cells: Sequence[str]) -> bool:
    """Whether cells are whole numbers that differ, as labels would be."""
    return len(set(cells)) == len(cells) and all(
        re.fullmatch(r"\(?\d{1,18}[.)]?", c) for c in cells
    )


def are_counting(cells: Sequence[str]) -> bool:
    """Whether two or more cells count up in ones."""
    if len(cells) < 2 or not are_numbering(cells):
        return False
    return all(int(b.strip("().")) - int(a.strip("().")) == 1 for a, b in pairwise(cells))


def are_serial(cells: Sequence[str]) -> bool:
    """Whether cells count from 0 or from 1."""
    return are_counting(cells) and cells[0].strip("().") in ("0", "1")


def are_series(cells: Sequence[str]) -> bool:
    """Whether labels follow one pattern.

    >>> [are_series(x.split(",")) for x in ("Job 1,Job 2", "A,B,C", "A,B,S", "Ada,Ben")]
    [True, True, False, False]
    """
    if all(len(cell) == 1 and cell.isalpha() for cell in cells):
        return all(ord(b) - ord(a) == 1 for a, b in pairwise(cells))
    stems = (re.sub(r"\b[IVX]+$|\b[^\W\d]$", "@", cell[:80]) for cell in cells)
    return len({re.sub(r"\d+$", "#", stem) for stem in stems}) == 1


def guarded(label: str) -> str:
    """Put an apostrophe, as spreadsheets do, before a label that could pass for something else.

    >>> [guarded(label) for label in ("Ada", "7", "Total", "=1+1", "2/3")]
    ['Ada', '7', "'Total", "'=1+1", "'2/3"]
    """
    core = label.strip("'")
    is_formula = core.startswith(_FORMULA_STARTS) or core.lstrip().startswith(_FORMULA_STARTS)
    if not (is_formula or is_misleading(core)):
        return label
    return f"'{label}'" if label.endswith("'") or label != label.rstrip() else f"'{label}"


def is_misleading(label: str) -> bool:
    """Whether the reader would take a label for something else, or tidy it."""
    if re.fullmatch(r"[A-Za-z]|[1-9][0-9]{0,8}|0", label):
        return False
    if CAPTION.match(label) or re.search("^#+ |:$", label) or number_in(label):
        return True
    if is_date(label) or is_id(label):
        return True
    return look_of(label) != "text" or role_of(label) is not None or _tidied(label) != label


def label_from(cell: str) -> str:
    """Return the label that a cell spells; the inverse of `guarded`."""
    if cell.startswith("'") and len(cell) <= MAX_CELL_LENGTH + 2:
        for label in (cell[1:-1], cell[1:]):
            if guarded(label) == cell:
                return label
    return _tidied(cell)


def _tidied(text: str) -> str:
    return unicodedata.normalize("NFC", str(text).strip(INVISIBLE).strip())
