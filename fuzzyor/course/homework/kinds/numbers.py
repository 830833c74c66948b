"""Questions on fuzzy numbers themselves: arithmetic and α-cuts, and ranking."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial
from itertools import accumulate, combinations
from typing import Any, NamedTuple

from fuzzyor.checking.following import FULL, ONE_SLIP, QUARTER, Credit, Fault
from fuzzyor.course.generator.own_tables import shifts
from fuzzyor.course.generator.stream import Stream
from fuzzyor.course.homework.forms import Form, component_names, spread
from fuzzyor.course.homework.kinds.figures import (
    EACH,
    FOLLOWING,
    FiguresQuestion,
    Known,
    rows_of,
)
from fuzzyor.course.homework.kinds.question import paragraphs
from fuzzyor.course.homework.kinds.tables import formula, rank_sum, ranking_title
from fuzzyor.course.homework.marking.credit import by_entry, lost
from fuzzyor.course.homework.marking.entries import Figures
from fuzzyor.formats.notation import parse_components
from fuzzyor.model.costs import as_fuzzy
from fuzzyor.model.errors import InputError
from fuzzyor.model.exact import exact, show
from fuzzyor.model.numbers import FuzzyNumber
from fuzzyor.model.ranking import as_ranking
from fuzzyor.model.wording import excerpt, listing
from fuzzyor.views.frames import Block, Frame, Notes, Records

_WIDTHS = {"triangle": 3, "trapezoid": 4}
_LEVELS = ("0.2", "0.25", "0.4", "0.6", "0.75", "0.8")
_MOST_NUMBERS, _TRIALS = 10, 200


class Drawn(NamedTuple):
    """Some numbers; and for arithmetic a level, a multiple, and a point under each number."""

    numbers: Sequence[FuzzyNumber]
    alpha: Fraction = Fraction()
    times: int = 0
    points: Sequence[Fraction] = ()


class NumbersQuestion(FiguresQuestion[Drawn]):
    """The instructor's `values`, as they are or varied, or else generated ones."""

    def read_values(self, usual: int) -> None:
        given = self.given.get("values")
        for key in ("numbers", "size") if given is not None else ("vary",):
            if key in self.given:
                raise InputError(f"{key} goes {'without' if given is not None else 'with'} values.")
        self.flag("vary")
        if not isinstance(given, list | dict | None):
            raise InputError(
                'Give the values as a list, as in values = ["(1, 2, 4)", "(2, 3, 5)"].'
            )
        self.values = [
            _value(x) for x in (given.values() if isinstance(given, dict) else given or ())
        ]
        size = self.given.get("size", usual) if given is None else len(self.values)
        if type(size) is not int or not 2 <= size <= _MOST_NUMBERS:
            raise InputError(
                f"This question takes from 2 to {_MOST_NUMBERS} numbers, as in size = 4."
            )
        self.names = list(given) if isinstance(given, dict) else list("ABCDEFGHIJ"[:size])
        if (shape := str(self.given.get("numbers", "triangle"))) not in _WIDTHS:
            raise InputError(f"numbers must be triangle or trapezoid, not {excerpt(shape)}.")
        self.width = max(map(len, self.values), default=_WIDTHS[shape])

    def stream(self, seed: str) -> Stream:
        return Stream(seed if self.flag("vary") or not self.values else "everyone")

    def draw_numbers(self, stream: Stream) -> list[FuzzyNumber]:
        if not self.values:
            rises = (
                (stream.choice((2, 4, 5, 10)) for _ in range(1, self.width)) for _ in self.names
            )
            return [FuzzyNumber(*accumulate(x, initial=stream.between(1, 9))) for x in rises]
        if not self.flag("vary"):
            return self.values
        steps = [step for step in shifts(self.values) if step > 0]
        moved = (  # a number that reaches below 0 is harder to multiply, so it keeps its signs
            x * stream.between(1, 5)
            if x[0] < 0
            else x + stream.choice(steps) + stream.choice(steps)
            for x in self.values
        )
        return [FuzzyNumber(*x) for x in stream.shuffled(moved)]

    def stated(self, data: Drawn, opening: str) -> list[str | Block]:
        rows = tuple((name, str(x)) for name, x in zip(self.names, data.numbers, strict=True))
        return [*(paragraphs(self.text) or [opening]), Records(("Name", "Fuzzy number"), rows)]


def _value(given: Any) -> FuzzyNumber:
    number = as_fuzzy(parse_components(given) if isinstance(given, str) else given)
    number.form.require_usual("Homework")
    return number


class Arithmetic(NumbersQuestion):
    KEYS = ("values", "vary", "numbers", "alpha")

    def read(self) -> Iterable[Form]:
        self.read_values(2)
        if len(self.names) != 2 or self.width not in _WIDTHS.values():
            raise InputError("Arithmetic takes two values, which are triangles or trapezoids.")
        FuzzyNumber(0).cut(self.given.get("alpha", 0))
        results, parts = ("Sum", "Difference", "Multiple", "Product"), component_names(self.width)
        yield Form(
            "results", 4, "The components of each result.", EACH, results, parts, "components"
        )
        cut = [*self.names, "Sum"]
        yield Form("cuts", 3, "The ends of each α-cut.", FOLLOWING, cut, ("low", "high"))
        yield Form("memberships", 1, "Each membership.", EACH, self.names, ["membership"])

    def draw(self, seed: str) -> Drawn:
        stream = self.stream(seed)
        numbers, level = self.draw_numbers(stream), stream.choice(_LEVELS)
        (a, b, _, _), (_, _, c, d) = (x.corners for x in numbers)
        points = [_between(a, b, stream), _between(c, d, stream)]
        return Drawn(numbers, exact(self.given.get("alpha", level)), stream.between(2, 5), points)

    def ask(self, data: Drawn) -> Sequence[str | Block]:
        a, b = self.names
        tasks = {
            "results": f"Find the sum {a} ⊕ {b}, the standard difference {a} ⊖ {b}, the multiple "
            f"{data.times} × {a}, and the product {a} ⊗ {b} with straight sides.",
            "cuts": f"Find the α-cuts of {a}, of {b} and of their sum, at α = {show(data.alpha)}.",
            "memberships": f"Find the membership of {show(data.points[0])} in {a}, and of "
            f"{show(data.points[1])} in {b}.",
        }
        opening = "Two lengths, in metres, are known only roughly."
        return [*self.stated(data, opening), " ".join(tasks[part] for part in self.points)]

    def working(self, data: Drawn) -> list[Frame]:
        (a, b), (p, q), alpha = data.numbers, self.names, show(data.alpha)
        results = [
            f"Add like components: {a} ⊕ {b} = {a + b}.",
            f"Take the components of {q} in reverse from those of {p}: {a} ⊖ {b} = {a - b}.",
            f"Multiply each component: {data.times} × {a} = {data.times * a}.",
            "For the support, and then for the core, take the least and the greatest product of "
            f"the ends: {a} ⊗ {b} = {a * b}.",
        ]
        cuts, memberships = [], []
        for name, x in zip((p, q, "Sum"), (a, b, FuzzyNumber(*(a + b))), strict=True):
            (low, left, right, high), ends = x.corners, ", ".join(map(show, x.cut(data.alpha)))
            cuts.append(
                f"{name}: [{show(low)} + {alpha} × {show(left - low)}, "
                f"{show(high)} − {alpha} × {show(high - right)}] = [{ends}]."
            )
        for name, x, at, (foot, top) in zip(
            self.names, data.numbers, data.points, (a.corners[:2], b.corners[:1:-1]), strict=True
        ):
            memberships.append(
                f"{name}: {show(at)} is {show(abs(at - foot))} from the foot of a side that is "
                f"{show(abs(top - foot))} wide, so its membership is {show(x.membership(at))}."
            )
        steps = {
            "results": ("Results", "Work on the components.", results),
            "cuts": ("α-cuts", "Move in from each end by α times the width of its side.", cuts),
            "memberships": ("Memberships", "Each side runs straight from 0 to 1.", memberships),
        }
        chosen = (steps[part] for part in self.points)
        return [Frame(title, how, (Notes(tuple(lines)),)) for title, how, lines in chosen]

    def figures(self, data: Drawn, part: str, known: Known) -> Figures:
        a, b = data.numbers
        if part == "results":
            return spread([x.widened(self.width) for x in (a + b, a - b, data.times * a, a * b)])
        if part == "cuts":
            total = rows_of(known["results"], 1, self.width)[0]
            (low, *core, high), alpha = total, data.alpha  # a slip may have put it out of order
            ends = low + alpha * (core[0] - low), high - alpha * (high - core[-1])
            return spread([a.cut(alpha), b.cut(alpha), ends])
        return spread([[x.membership(at)] for x, at in zip(data.numbers, data.points, strict=True)])

    def check(
        self, data: Drawn, form: Form, given: Figures, right: Figures, known: Known
    ) -> Credit:
        added = {  # the sum's cut may be added up from two, of which one is wrong
            (2, k): given[2, k]
            for k in (0, 1)
            if form.part == "cuts"
            and given.get((2, k)) == given.get((0, k), 0) + given.get((1, k), 0)
            and any(given.get((i, k)) == right[i, k] for i in (0, 1))
        }
        return by_entry(form, given, {**right, **added})

    def misreadings(self, data: Drawn, part: str, known: Known) -> Iterator[tuple[Fault, Figures]]:
        if part == "cuts":
            text = (
                f"These are the cuts at α = {show(1 - data.alpha)}. For α = {show(data.alpha)}, "
                "move in from each end of the support, not out from the core."
            )
            other = data._replace(alpha=1 - data.alpha)
            yield Fault(text, "level-reversed"), self.figures(other, part, known)


def _between(low: Fraction, high: Fraction, stream: Stream) -> Fraction:
    gap = high - low
    return low + (stream.between(1, int(gap) - 1) if gap >= 2 else gap / 2)


class Ordering(NumbersQuestion):
    KEYS = ("values", "vary", "numbers", "size", "ranking")
    answer_parts, working_parts = ("order",), ("ranks",)

    def read(self) -> Iterable[Form]:
        self.read_values(4)
        given = self.given.get("ranking", "yager")
        self.rankings = [
            as_ranking(x) for x in (given if isinstance(given, list) and given else [given])
        ]
        names = list(dict.fromkeys(ranking.name for ranking in self.rankings))
        if len(names) < len(self.rankings):
            raise InputError("Name each ranking once.")
        for ranking in self.rankings:
            ranking(max(self.values, key=len, default=range(self.width)))
        titles = [ranking_title(x).rpartition("with ")[2] for x in self.rankings]
        form = partial(Form, rows=self.names, columns=titles, by_place=True)
        yield form("ranks", 3 * len(names), "The rank of each number.", EACH)
        asks = "Each number's place in order of rank: 1 for the smallest. Ties may go either way."
        rule = "All if the places follow your own ranks."
        if (size := len(self.names)) > 2:
            share = "Three quarters" if size > 3 else "A quarter"
            rule += f" {share} if one number is misplaced, or the whole order is reversed."
        rule += " With no rank that earns, only the right order does."
        yield form("order", len(names), asks, rule, needs=("ranks",))

    def draw(self, seed: str) -> Drawn:
        """Look for numbers with no ties, whose likeliest values do not give the order away."""
        stream = self.stream(seed)
        if self.values:  # the rankings must agree, differ and tie as they do on the instructor's
            tries = (self.draw_numbers(stream) for _ in range(_TRIALS))
            wanted = self._places(self.values)
            return Drawn(next((x for x in tries if self._places(x) == wanted), self.values))
        for _ in range(_TRIALS):
            numbers = self.draw_numbers(stream)
            untied = all(len(set(map(x, numbers))) == len(numbers) for x in self.rankings)
            middles = [x.corners[1] + x.corners[2] for x in sorted(numbers, key=self.rankings[0])]
            if untied and middles != sorted(middles):
                break
        return Drawn(numbers)

    def _places(self, numbers: Sequence[FuzzyNumber]) -> list[tuple[int, ...]]:
        ranks = ([*map(ranking, numbers)] for ranking in self.rankings)
        return sorted(zip(*([sorted(x).index(y) for y in x] for x in ranks), strict=True))

    def ask(self, data: Drawn) -> Sequence[str | Block]:
        opening = "Some builders have each estimated how many days a job would take them."
        ways = [f"Rank each number by {formula(x, data.numbers)}." for x in self.rankings]
        ways += ["Then put the numbers in order."] * ("order" in self.points)
        return [*self.stated(data, opening), " ".join(ways)]

    def working(self, data: Drawn) -> list[Frame]:
        frames, named = [], list(zip(self.names, data.numbers, strict=True))
        for ranking in self.rankings:
            lines = []
            for name, x in sorted(named, key=lambda x: ranking(x[1])):
                sums = filter(None, [rank_sum(ranking, x, filled=True), show(ranking(x))])
                lines.append(f"{name} is {x}, and its rank is {' = '.join(sums)}.")
            how = f"Rank by {formula(ranking, data.numbers)}. From the smallest:"
            frames.append(Frame(f"Ranks by {ranking_title(ranking)}", how, (Notes(tuple(lines)),)))
        return frames

    def figures(self, data: Drawn, part: str, known: Known) -> Figures:
        if part == "ranks":
            return spread([[ranking(x) for ranking in self.rankings] for x in data.numbers])
        ranks = known["ranks"]
        return {
            (i, k): Fraction(
                sum((y, j) <= (x, i) for (j, column), y in ranks.items() if column == k)
            )
            for (i, k), x in ranks.items()
        }

    def check(
        self, data: Drawn, form: Form, given: Figures, right: Figures, known: Known
    ) -> Credit:
        if form.part == "ranks":
            return by_entry(form, given, right)
        credits = [self._order(k, given, known["ranks"]) for k in range(len(self.rankings))]
        share = sum((credit.share for credit in credits), Fraction()) / len(credits)
        return Credit(share, tuple(reason for credit in credits for reason in credit.reasons))

    def may_follow(self, data: Drawn, given: Figures) -> bool:
        """Ordering is work of its own, on any ranks that lie within their numbers."""
        inside = (data.numbers[i][0] <= x <= data.numbers[i][-1] for (i, _), x in given.items())
        columns = ({x for (_, j), x in given.items() if j == k} for _, k in given)
        return all(inside) and all(len(x) > 1 for x in columns)

    def _order(self, k: int, places: Figures, ranks: Mapping[Any, Fraction]) -> Credit:
        size = len(self.names)

        def fits(rows: Iterable[int], sign: int = 1) -> bool:
            placed = [(places.get((i, k), Fraction()), sign * ranks[i, k]) for i in rows]
            pairs = combinations(sorted(placed), 2)
            return all(1 <= p <= size for p, _ in placed) and all(
                x == y or (p < q and x < y) for (p, x), (q, y) in pairs
            )

        if fits(range(size)):
            return FULL
        order = listing(self.names[i] for i in sorted(range(size), key=lambda i: ranks[i, k]))
        nearly = size > 2 and any(map(fits, combinations(range(size), size - 1)))
        text = f"By {ranking_title(self.rankings[k])}, from the smallest, the order is {order}."
        share = ONE_SLIP if size > 3 else QUARTER  # every order of three is nearly right
        if size > 2 and fits(range(size), -1):
            return lost(f"You gave place 1 to the largest. {text}", "order-reversed", share)
        return lost(text, "wrong-order", share * nearly)
