"""Blocks, sizes, pairs and containers, and what is said when a file's numbers do not add up."""

import io
import random
import re
import zipfile

import numpy as np
import openpyxl
import pytest

import fuzzyor as fo
from fuzzyor.formats import limits
from fuzzyor.model.vocabulary import LANGUAGES

SHIPPING = fo.Transportation([[4, 6, 9], [5, 3, 8]], [30, 20], [10, 15, 25])
COSTS, TABLE = "4 6 9\n5 3 8\n", ",X,Y\nA,4,6\nB,5,3\n"
SQUARE = "35 45 40\n7 4 9\n6 8 3\n5 11 10\n28 52 40"


def numbers(problem):
    return problem.costs, problem.supply, problem.demand


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        page = book.create_sheet(title)
        for row in rows:
            page.append(row)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f"Problem 7\n10 15 25\n\n30 20\n\n{COSTS}Costs in 1000 euros", "demands, then supplies"),
        (f"2 3 # size\n30 20 # supply\n10 15 25 // demand\n{COSTS}", "after a size"),
        (f"m = 2\nn = 3\n{COSTS}30 20\n10 15 25", "costs, then supplies"),
        (f"3 2\nSupply: 30 20\nDemand: 10 15 25\n{COSTS}", "after a size"),
        (f"{COSTS}\n30\n20\n\n10\n15\n25", "costs, then supplies"),
        ("Supply: 30, 20\nDemand: 10, 15, 25\nCosts: 4 6 9\n5 3 8", "supplies, then demands"),
        ("Supply,30,20\nDemand,10,15,25\n\n4,5\n6,3\n9,8", "supplies, then demands"),
        (f"Supply nodes:\nA 30\nB 20\nTotal 50\nDemand nodes:\nP Q R\n10 15 25\n\n{COSTS}", "then"),
        ("supply,A,30\nsupply,B,20\ndemand,P,10\ndemand,Q,15\ndemand,R,25\n4,6,9\n5,3,8", "then"),
        (",P,Q,R,,From,Supply,,To,Demand\nA,4,6,9,,B,20,,R,25\nB,5,3,8,,A,30,,Q,15\n"
         ",,,,,,,,P,10", "costs, then supplies"),
        (",Demand 1,Demand 2,Demand 3\nSupply,10,15,25\n30,4,6,9\n20,5,3,8", "along the top"),
        ("Price,To,From,,Supply,Plant,,Shop,Demand\n4,P,A,,30,A,,P,10\n\n6,Q,A,,20,B,,Q,15\n"
         "9,R,A,,,,,R,25\n5,P,B\n3,Q,B\n8,R,B", "pairs"),
        (f"{COSTS}\nSupply =\xa030,\xa020 tons\nDemand = 10, 15, 25 tons.", "then"),
        ('```json\n{"costs": [[4,6,9],[5,3,8]], "supply": [30,20], "demand": [10,15,25]}\n```',
         "then"),
        (",10,15,25,\n,P,Q,R\nA,4,6,9,30\nB,5,3,8,20", "along the top"),
        ("to,from,cost,supply,demand\nP,A,4,30,10\nQ,A,6,30,15\nR,A,9,30,25\n"
         "P,B,5,20,10\nQ,B,3,20,15\nR,B,8,20,25", "pairs"),
        (",P,Q,R,Stock\nA,4,6,9,30\nB,5,3,8,20\nNeed,10,15,25,50", "last column and row"),
        ('{"data": {"a": [30, 20], "b": [10, 15, 25], "unitCosts": [[4,6,9], [5,3,8]]}}', "then"),
        ("<table><tr><td>4<td>6<td>9<tr><td>5<td>3<td>8</table>Supply: 30, 20<br>"
         "Demand: 10, 15, 25<script>let x = [1, 2]</script>", "then"),
        (workbook(Demand=[[10, 15, 25]], Costs=[[4, 6, 9], [5, 3, 8]], Supply=[[30], [20]]),
         "then"),
    ],
    ids=lambda _: "",
)  # fmt: skip
def test_a_layout_that_accounts_for_every_number_is_read_and_named(text, said):
    problem = fo.parse(text)
    assert numbers(problem) == numbers(SHIPPING)
    assert said in problem.describe()


@pytest.mark.parametrize("language", [x for x in LANGUAGES if "supply" in LANGUAGES[x]])
def test_margins_are_known_in_each_language_and_either_case(language):
    supplies, demands = (LANGUAGES[language][side].split(", ") for side in ("supply", "demand"))
    for supply, demand in zip(supplies * 9, demands * 9, strict=False):
        text = f",P,Q,R,{supply.upper()}\nA,4,6,9,30\nB,5,3,8,20\n{demand.title()},10,15,25,0"
        assert numbers(fo.parse(text)) == numbers(SHIPPING)


@pytest.mark.parametrize(
    ("text", "answer", "shape"),
    [
        (SQUARE, {"layout": "supply-costs-demand"}, (3, 3)),
        (",X,Y,Foo\nA,4,6,10\nB,5,3,20\nBar,15,25,-", {"kind": "transportation"}, (2, 2)),
        (",10,15,25\n30,4,6,9\n20,5,3,8", {"layout": "outside"}, (2, 3)),
        ("1,1,4\n1,2,6\n2,1,5\n2,2,3", {"layout": "pairs"}, (2, 2)),
        ("A-X,6\nA-Y,4\nB-X,3\nB-Y,5", {"layout": "pairs"}, (2, 2)),
        ("4,6,9\n5,3,8\n70,30,100", {"kind": "transportation"}, (2, 2)),
        ("Example\n\n1 6\n2 3", {"labels": "none"}, (2, 2)),
        ("Test Case\n4 6 1\n5 3 2\n7 7 8", {"labels": "none"}, (3, 3)),
        ("Ash Elm\n40 6 1\n57 3 2", {"labels": "both"}, (2, 2)),
        ("2 2\n4 6\n5 3", {"layout": "sized"}, (2, 2)),
        ("X(20) Y(25)\nA(35) 7 3\nB(10) 4 8", {"layout": "in-labels"}, (2, 2)),
        ("4 6 1\n5 3 2\n7 8 9\n\n1 2 3\n3 1 2\n5 5 1", {"as_is": True}, (6, 3)),
        ("02-Jan,5,6\n03-Apr,4,1", {"as_is": True}, (2, 2)),
        (',P,Q\nA,-400450500,"(1, 2, 3)"', {"as_is": True}, (1, 2)),
        ("Name,ID,X,Y\nA,1,4,6\nB,2,5,3", {"costs": "C2:D3"}, (2, 2)),
        (TABLE + "\nThe supply of A is 10, that of B 20.", {"as_is": True}, (2, 2)),
        (TABLE + "\nThe supply is 10 and 20 tons.", {"kind": "assignment"}, (3, 2)),
        ("Ada 4 6 9\nBen 5 3 8\n\nCleo asks 2 5 1 and no more", {"as_is": True}, (2, 3)),
        (
            "4 6 9 | 30\n5 3 8 | 20\n10 15 25",
            {"kind": "transportation"},
            (2, 3),
        ),
        (",X,Y,Supply\nA,4,6,10\nPenalty,5,3,0\nDemand,15,25", {"as_is": True}, (2, 2)),
        (",X,Supply\nArz,7,2\nB,0,4\nDemand,5,", {"kind": "transportation"}, (2, 1)),
        ("P Q\nAda ten 11\nBen 4 2\nCleo 5 7", {"as_is": True}, (2, 2)),
        ("2 3\n30 20\n10 15 25\n4 6 9\n\n5 3 8", {"layout": "supply-demand-costs"}, (2, 3)),
        (TABLE + "\nMills: 10, 20", {"as_is": True}, (3, 2)),
        (TABLE + "Mills = 10, 20\nShops = 15, 15", {"as_is": True}, (4, 2)),
        ("Supply\\Demand,10,15,25\n30,4,6,9\n20,5,3,8", {"layout": "outside"}, (2, 3)),
        ("Have,,Costs,,,Want\n56,,8,2,,14\n19,,5,7,,58", {"layout": "supply-costs-demand"}, (2, 2)),
        (",X,Y\nA,1.500,900\nB,800,1.200", {"decimal": "comma"}, (2, 2)),
        ("Profit,X,Y\nA,4,6\nB,5,3", {"maximize": True}, (2, 2)),
        ("Gewinn je Stück\n" + TABLE, {"minimize": True}, (2, 2)),
        ("from,to,profit\nA,X,4\nA,Y,6\nB,X,5\nB,Y,3", {"maximize": True}, (2, 2)),
        ("profits = [[4, 6], [5, 3]]", {"maximize": True}, (2, 2)),
    ],
)
def test_a_doubt_is_a_question_whose_answer_is_on_offer(text, answer, shape):
    with pytest.raises(fo.InputError) as caught:
        fo.parse(text)
    (offer,) = (x for x in caught.value.offers if x.options == answer)
    assert offer.flags in str(caught.value)
    assert fo.parse(text, **{"as_is": True} | answer).shape == shape


def test_one_of_several_tables_is_read_on_request():
    assert fo.parse("4 6\n5 3\n\n1 2\n3 1", layout="table-2") == fo.Assignment([[1, 2], [3, 1]])


@pytest.mark.parametrize(
    "text",
    [
        ",D1,D2,Supply,Holding\nS1,4,6,10,1\nS2,5,3,20,M\nDemand,15,25\nPenalty,30,2",
        ",D1,D2,Storage cost,Supply\nS1,4,6,1,10\nS2,5,3,-,20\nShortage,30,2\nDemand,15,25,,40",
        ",S1,S2,Demand,Penalty\nD1,4,5,15,30\nD2,6,3,25,2\nSupply,10,20,,0\nHolding,1,M",
        "4 6\n5 3\nSupply: 10, 20\nDemand: 15, 25\nPenalty: 30, 2\nHolding 1 M",
        '{"costs": [[4, 6], [5, 3]], "supply": [10, 20], "demand": [15, 25], '
        '"shortage_cost": [30, 2], "holding": [1, null]}',
    ],
)
def test_a_line_may_price_what_is_short_or_left(text):
    prices = {"shortage": [30, 2], "holding": [1, None]}
    assert fo.parse(text) == fo.Transportation([[4, 6], [5, 3]], [10, 20], [15, 25], **prices)


def test_a_place_named_storage_is_a_place_if_it_has_an_amount():
    problem = fo.parse(",D1,Storage,Supply\nS1,4,6,10\nPenalty,5,3,20\nDemand,15,25,")
    assert (problem.shape, problem.shortage, problem.holding) == ((2, 2), (), ())


def test_an_ordinary_table_raises_no_doubt():
    rng = random.Random(5)
    notes = ["", "Note: in 1000 euros", "Source: survey, 2024", "Data of 2019, 2020 and 2021."]
    for _ in range(150):
        n = rng.randint(3, 6)
        costs = [[rng.randint(1, 40) for _ in range(n)] for _ in range(n)]
        if rng.random() < 0.4:
            costs = [[costs[min(i, j)][max(i, j)] * (i != j) for j in range(n)] for i in range(n)]
        lines = [f"Van {i}," + ",".join(map(str, row)) for i, row in enumerate(costs)]
        lines.insert(rng.randint(0, n), "")
        problem = fo.parse("\n".join(["Week 12 of 2023", "", *lines, "", rng.choice(notes)]))
        assert problem.costs == fo.Assignment(costs).costs


@pytest.mark.parametrize(
    ("text", "found"),
    [
        (f"30 20\n10 15 25 7\n{COSTS}", "4 numbers in A2:D2 .* 2 × 3 numbers in A3:C4"),
        (f"3 3\n30 20\n10 15 25 7\n{COSTS}", "No layout accounts"),
        ("3\n4 6\n9 5\n3 8", "1 number in A1"),
        (TABLE + "\nSupply: 10, 20, 5\nDemand: 15, 15", "No layout|must be a number"),
        (TABLE + "\nSupply: 10, 20", "needs one margin opposite"),
        (TABLE + "\nSupply: A=10, B=20", "may give amounts"),
        (TABLE + "\nSupply\nA,10\nC,20\n\nDemand,15,15", "one amount for each of A, B"),
        ("Supply\nA 10\nB 20\nTotal 31\n\nDemand 15 15\n\n4 6\n5 3", "No layout accounts"),
        ('{"costs": [[4, 6], [5, 3]], "supply_1": 30, "supply_2": 20}', "may give amounts"),
        ('{"costs": [[4, 6]], "supply": [9], "demand": [4, 5], "fees": [7, 2]}', "No layout"),
        ("from,to,cost\nA,X,4\nA,Y,6\nB,X,5\nA,X,7", "A → X is also in row 2"),
        ('{"supply": [10, 20], "costs": [[4, 6], [5, 3]]}', "No layout accounts"),
        ('{"supply": [9, 2], "demand": [5, 6], "costs": [[4, 6], [5, "?!"]]}', "not a number"),
        ('{"costs": [[4, 6]], "costs": [[5, 3]]}', "twice"),
        ('[{"costs": [[4, 6]]}, {"costs": [[5, 3]]}]', "not a number"),
        ('{"costs": [[4, 6]', "not JSON"),
        (r"\begin{tabular}{cc} 4 & $\sqrt{9}$ \\ 5 & 3 \end{tabular}", "not a number"),
        ("<table><tr><td>4<td>10<sup>2</sup><tr><td>5<td>3</table>", "not a number"),
    ],
)
def test_where_nothing_fits_the_message_says_what_was_found_and_fills_no_gap(text, found):
    with pytest.raises(fo.InputError, match=found) as caught:
        fo.parse(text)
    assert not re.search("--empty", str(caught.value))


def test_where_several_layouts_fit_each_is_offered_and_none_is_preferred():
    text = "2 3\n30 20\n10 15 25\n4 6 9\n5 3 8"
    with pytest.raises(fo.InputError, match="more than one way") as caught:
        fo.parse(text)
    demands = {fo.parse(text, **offer.options).demand for offer in caught.value.offers}
    assert demands >= {(10, 15, 25), (5, 3, 8)}


@pytest.mark.parametrize("demands", ["15,,30", ",15,30"])
def test_counting_does_not_close_the_gap_of_a_missing_number(demands):
    with pytest.raises(fo.InputError):
        fo.parse(f"2,2\n4,6,10\n5,3,20\n{demands}", kind="transportation", layout="wrapped")


def test_a_missing_pair_is_a_question():
    text = "Driver,Route,Time\nA,1,7\nA,2,9\nB,1,3"
    with pytest.raises(fo.InputError, match=r"(?s)no line gives B → 2.*--empty forbidden"):
        fo.parse(text)
    expected = fo.Assignment([[7, 9], [3, None]], rows="AB", columns="12")
    assert fo.parse(text, empty="forbidden") == expected
    numbered = text.replace("A,", "1,").replace("B,", "2,")
    assert fo.parse(numbered, empty="forbidden").costs == expected.costs


@pytest.mark.parametrize("header", ["i,j,c", "I,J,C", "Worker,Job,Time"])
@pytest.mark.parametrize("point", ["", ".0"])
def test_numbered_pairs_are_known_by_their_header(header, point):
    lines = (f"{i + 1}{point},{j + 1}{point},{x}" for (i, j), x in np.ndenumerate([[4, 6], [5, 3]]))
    assert fo.parse("\n".join([header, *lines])).costs == fo.Assignment([[4, 6], [5, 3]]).costs


def test_a_fault_among_wrapped_numbers_is_placed_where_it_stands():
    with pytest.raises(fo.InputError, match="out of order") as caught:
        fo.parse("3\n1 2\n3 4\n5 (9,1,2)\n7 8\n9")
    assert caught.value.position == (4, 2)


LABELLED = fo.Transportation(
    [[0.5, None], [(1, 2, 3), 4]], [10, (15, 20, 30)], [15, 15], rows=["S1", "R&D"]
)


@pytest.mark.parametrize(
    "text",
    [
        r"""\begin{table}\caption{Costs in 2024}\begin{tabular}{@{}l*{2}{c}r@{}}\toprule
         & \multicolumn{2}{c}{Destination} & \\ \cmidrule(lr){2-3}
        \diagbox{From}{To} & $D_1$ & $D_{2}$ & \textbf{Supply} \\ \midrule
        $S_1$ & $\frac{1}{2}$ & $\infty$ & 10 \\ % a comment & 7
        R\&D & $\left(1,\,2,\,3\right)$ & \cellcolor{red}4 & (15, 20, 30) \\[2pt]
        Demand & 15 & 15 \\ \bottomrule \end{tabular}\end{table}""",
        """<h1>Week 3</h1><TABLE><tr><th rowspan=2>From<th colspan=2>To<th rowspan=2>Supply
        <tr><th>D<sub>1</sub><th>D2<tr><td>S1<td><b>0.5</b><td>&infin;<td>10
        <tr><td>R&amp;D<td>(1, 2, 3)<td>4<td>(15, 20, 30)<tr><td>Demand<td>15<td>15<td>&nbsp;""",
        """{"destinations": ["D1", "D2"], "sources": ["S1", "R&D"], "supply": [10, [15, 20, 30]],
        "demand": [15, 15], "costs": [[0.5, null], [[1, 2, 3], "4"]]}""",
        """{"plants": [{"name": "S1", "supply": 10}, {"supply": [15, 20, 30], "name": "R&D"}],
        "demand": {"D1": 15, "D2": 15}, "routes": [{"from": "S1", "to": "D1", "cost": 0.5},
        {"from": "S1", "to": "D2", "cost": null}, {"from": "R&D", "to": "D1", "cost": [1, 2, 3]},
        {"cost": 4, "to": "D2", "from": "R&D"}]}""",
    ],
    ids=["LaTeX", "HTML", "JSON", "JSON records"],
)
def test_each_container_holds_the_same_problem(text):
    problem = fo.parse(text)
    assert problem == LABELLED


@pytest.mark.parametrize("goal", ['"maximize": true', '"goal": "max"'])
def test_json_may_give_its_goal(goal):
    text = f'{{"costs": [[4, 6]], {goal}}}'
    assert (fo.parse(text).maximize, fo.parse(text, minimize=True).maximize) == (True, False)


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("[" * (limits.MAX_NESTING + 1), "nested"),
        ("<table><td>" * (limits.MAX_NESTING + 1), "nested"),
        (r"\begin{tabular}{c}" + "{" * (limits.MAX_NESTING + 1), "nested"),
        ("<table><td colspan=999999999>1", "limits of a table"),
        (r"\begin{tabular}{c}1&\multicolumn{999999999}{c}{1}", "limits of a table"),
        ("[[1e999999999]]", "limits of a number"),
    ],
    ids=range(6),
)
def test_containers_are_held_to_the_limits(text, limit):
    with pytest.raises(fo.InputError, match=limit):
        fo.parse(text)


def test_a_strict_workbook_reads_as_a_usual_one():
    usual, strict = workbook(Costs=[[4, 6], [5, "(1, 2, 3)"]]), io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(usual)) as old, zipfile.ZipFile(strict, "w") as new:
        for part in old.namelist():
            names = rb"schemas.openxmlformats.org/(spreadsheetml|officeDocument|drawingml)/2006/"
            new.writestr(part, re.sub(names, rb"purl.oclc.org/ooxml/\1/", old.read(part)))
    assert fo.parse(strict.getvalue()) == fo.Assignment([[4, 6], [5, (1, 2, 3)]])


GRID = "[[4, 6, 9], [5, 3, 8]]"
CELLS = "<table><tr><td>4<td>6<td>9<tr><td>5<td>3<td>8</table>"


@pytest.mark.parametrize(
    "text",
    [
        f'{{"costs": {GRID}, "supply": "30, 20", "demand": "10, 15, 25"}}',
        f'{{"costs": {GRID}, "demand": [10, 15, 25], '
        '"sources": {"A": {"supply": 30}, "B": {"supply": 20}}}',
        '{"P": {"A": 4, "B": 5, "Demand": 10}, "Q": {"A": 6, "B": 3, "Demand": 15}, '
        '"R": {"A": 9, "B": 8, "Demand": 25}, "Supply": {"A": 30, "B": 20, "Demand": null}}',
        f"{CELLS}<p>Supply:<ul><li>A: 30<li>B: 20</ul><p>Demand</p><p>10</p><p>15</p><p>25</p>",
        f"{COSTS}\nSupply:\n- A: 30\n- B: 20\n\nDemand:\n- P: 10\n- Q: 15\n- R: 25",
        "From,To,Cost\nA,P,4\n,Q,6\n,R,9\nB,P,5\n,Q,3\n,R,8\n\nSupply,30,20\nDemand,10,15,25",
    ],
)  # fmt: skip
def test_no_amount_and_no_pair_is_dropped_for_the_way_it_is_set_out(text):
    problem = fo.parse(text)
    assert numbers(problem) == numbers(SHIPPING)


@pytest.mark.parametrize(("demand", "supply"), [("b =", "a ="), ("Destinations:", "Sources:")])
def test_a_telling_name_puts_two_lists_of_one_length_in_order(demand, supply):
    problem = fo.parse(f"{demand} 28 52 40\n{supply} 35 45 40\n7 4 9\n6 8 3\n5 11 10")
    assert (problem.supply, problem.demand) == ((35, 45, 40), (28, 52, 40))


@pytest.mark.parametrize(
    "text",
    [
        '<table><tr><td><span style="display:none">0004</span>4<td><s>1</s>6<td>9<tr>'
        '<td>5<sup class="reference"><a>[2]</a></sup><td>3<td>8</table>',
        r"\begin{tabular}{ccc}\hline\noalign{\smallskip}\underline{4}&\phantom{0}6&9\\"
        r"\underline{5}&3&\num{8}\\\botrule\end{tabular}",
        r"\begin{tabular}{ccc}\frac82&6&9\\{5}&{3}&8\end{tabular}",
        '{"workers": [1, 2], "costs": [[4, {"m": 6, "l": 6, "u": 6}, 9], [5, 3, 8]]}',
    ],
)
def test_only_what_a_reader_sees_in_a_cell_is_its_cost(text):
    assert fo.parse(text).costs == SHIPPING.costs


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (CELLS.replace("3", "3<sub>1</sub>"), "'3_1' is not a number"),
        (r"\begin{tabular}{ccc}4&6&9\\5&$3_{1}$&8\end{tabular}", "'3_1' is not a number"),
        (CELLS.replace("3", "3<br>200"), "3; 200 has two numbers"),
        (r"\begin{tabular}{cc}4&6\\5&3\boxed{20}\end{tabular}", "3; 20 has two numbers"),
        (r"\begin{tabular}{cc}4&6\\5&\makecell{3\\200}\end{tabular}", "3; 200 has two numbers"),
        (r"\begin{tabular}{cc}4&6\\5&\diagbox{3}{20}\end{tabular}", "not a number"),
        ('{"costs": [[4, 6], [5, {"mean": 3, "sd": 8}]]}', "'{mean, sd}' is not a number"),
        ("[1, 2]\t[3, 4]\n[5.7]\t[6, 8]", "other intervals have two"),
        (",P_lo,P_hi,Q_lo,Q_hi\nA,1,2,3,4\nB,2,3,5,6", "look like the parts of one"),
        ("(5, 6, 7, 0.8)\t3\n4\t5", r"height, write \(5, 6, 7; 0.8\)\.$"),
        ("From,To,Cost\nA,P,4\nA,Q6\nB,P,5\nB,Q,3", "no line gives A → Q"),
        (r"\begin{tabular}{cc}4&6\\5&\foo{1}{2}\end{tabular}", "not a number"),
    ],
)
def test_what_would_be_another_problem_is_refused(text, cause):
    with pytest.raises(fo.InputError, match=cause):
        fo.parse(text)


@pytest.mark.parametrize(
    ("text", "slip", "position"),
    [
        ("2O\n6,8\n5,4", "2O", (1, 1)),
        ("3O,38\n\n3,8\n1,7\n\n28,40", "3O", (1, 1)),
        ("P Q R S T U\nS1 6 6 8 1 2 3\nS2 3 2 3 5 4 1\nS3 M 7 3 5 q4 2", "q4", (4, 1)),
        ("3O,2O\n25,25\n4,6\n5,3", "3O", (1, 1)),
        ("q2\n19,20,10,3", "q2", (1, 1)),
        ("c2 = [[4, 6], [5, 3]]\nx = [3O, 20]\ny = [2O, 25]", "3O", (6, 1)),
        (",55,q63\n17,9,5\n58,6,2", "q63", (1, 3)),
        (",66,80\n68,53,29\n1OO,14,24", "1OO", (3, 1)),
        ("P Q R\nPlant 1 6 6 8\nPlant 2 3 2 3\nPlant 3 4 7 3\nPlant 4 3 4 l", "l", (5, 5)),
    ],
)
def test_a_mistyped_number_does_not_pass_for_a_word(text, slip, position):
    with pytest.raises(fo.InputError, match=f"'{slip}' would be taken for a word") as caught:
        fo.parse(text)
    assert caught.value.position == position


@pytest.mark.parametrize("rows", ["O1 O2", "1A 1B", "I II", "1st 2nd", "S1 Dummy"])
@pytest.mark.parametrize("title", ["Q1", "Q1 2024", "3x4", "Exercise 2b", "u1 = 0"])
def test_labels_and_titles_with_digits_are_no_slips(rows, title):
    one, other = rows.split()
    assert fo.parse(f"{title}\n\n,X,Y\n{one},4,6\n{other},5,3").rows == (one, other)


def test_labels_that_look_mistyped_read_back_as_we_wrote_them(tmp_path):
    problem = fo.Assignment([[4, 6], [5, 3]], rows=["30", "3O"])
    fo.write(problem, tmp_path / "costs.csv")
    assert fo.read(tmp_path / "costs.csv") == problem


def test_a_heading_among_the_rows_is_not_taken_for_a_row_with_a_gap():
    with pytest.raises(fo.InputError, match=r"row North.*If it is only a heading, delete it"):
        fo.parse(",X,Y\nNorth,,\nA,4,5\nB,3,5\nSouth,,\nC,1,2")
    with pytest.raises(fo.InputError, match="this cell is empty"):
        fo.parse(",X,Y\nA,4,5\nB,,5\nC,1,2")


def test_a_demand_column_is_not_said_to_be_the_supply():
    problem = fo.parse(",A,B,C,Demand\nX,1,2,3,5\nY,4,1,2,5\nStock,3,3,4,")
    assert (problem.rows, problem.demand) == (("A", "B", "C"), (5, 5))
    assert "as supply and demand" not in problem.read_as


@pytest.mark.parametrize(
    ("row", "cell", "said"),
    [(" hidden", "", "row of A4"), ("", ' style="display:none"', "column of B3")],
)
def test_a_hidden_part_of_an_html_table_is_asked_about(row, cell, said):
    text = f"<p>Jobs</p><table><tr><td>4<td>6<tr{row}><td>5<td{cell}>3</table>"
    with pytest.raises(fo.InputError, match=f"{said} is hidden"):
        fo.parse(text)
    assert fo.parse(text, as_is=True) == fo.Assignment([[4, 6], [5, 3]])


def test_digits_after_an_html_block_are_not_joined_to_those_in_it():
    with pytest.raises(fo.InputError, match="7; 20"):
        fo.parse("<table><tr><td><div>7</div>20<td>6<tr><td>5<td>3</table>")


@pytest.mark.parametrize("text", ["80 18\n\n13 18 7\n85 3 4", "80,18\n13,18,7\n85,3,4"])
def test_demands_with_no_corner_do_not_say_on_which_side_the_supplies_are(text):
    with pytest.raises(fo.InputError) as caught:
        fo.parse(text)
    offered = {fo.parse(text, **offer.options).supply for offer in caught.value.offers}
    assert offered == {(13, 85), (7, 4)}
