# ruff: noqa: SIM905  (long lists of cells read better as words)
from fractions import Fraction

import pytest

from fuzzyor.formats.notation import parse_components, parse_number
from fuzzyor.formats.reading import parse
from fuzzyor.model.errors import InputError
from fuzzyor.model.numbers import FuzzyNumber


def cost(cell, beside="7", separator="\t", **options):
    rows = [["", "P", "Q"], ["Ada", f'"{cell}"', f'"{beside}"'], ["Ben", "1", "2"]]
    return parse("\n".join(map(separator.join, rows)), name="t.csv", **options).costs[0, 0]


@pytest.mark.parametrize(
    "cell",
    "(1,2,3)|(1, 2, 3)|[1 2 3]|(1;2;3)|1,2,3|1; 2; 3|1 2 3|TFN(1,2,3)|T(1,2,3)|(1,2,3,)|(1,2,3),"
    "|1,2,3,|( 1 , 2 , 3 )|<1,2,3>|{1,2,3}|（１，２，３）|(1,\xa02,\xa03)|(1.0, 2e0, +3)"
    "|triangular (1, 2, 3)|(1,0; 2,0; 3,0)|($1, $2, $3)".split("|"),
)
def test_a_triangle_is_read_however_it_is_written(cell):
    assert cost(cell).parts == (1, 2, 3)


@pytest.mark.parametrize(
    ("cell", "parts"),
    [
        ("Trapezoidal(1,2,3,4)", "1 2 3 4"),
        ("[2/3 1 3/2]", "2/3 1 3/2"),
        ("(1,5;2,5;3)", "1.5 2.5 3"),
        ("(1,5, 2,5, 3)", "1.5 2.5 3"),
        ("[1,5 2,5 3]", "1.5 2.5 3"),
        ("(−3, –2, − 1)", "-3 -2 -1"),
        ("(1,000, 2,000, 3,500.5)", "1000 2000 3500.5"),
        ("(900; 1 000; 1\u202f200,5)", "900 1000 1200.5"),
        ("(100,200,300)", "100 200 300"),
        ("(1.125, 2.250, 3.375)", "1.125 2.25 3.375"),
        ("2,5", "2.5"),
        ("0,125", "0.125"),
        ("1,234.5", "1234.5"),
        ("1.234,5", "1234.5"),
        ("1'234.5", "1234.5"),
        ("1,000,000", "1000000"),
        ("1.234.567", "1234567"),
        ("1,5E+03", "1500"),
        ("1 1/2", "1.5"),
        ("-$1,200.50", "-1200.5"),
        ("12,50 €", "12.5"),
        ("85%", "0.85"),
        ("(2,4,5,9;1)", "2 4 5 9"),
        ("(2, 4, 5; 1.0)", "2 4 5"),
        ("(2; 4,5; 5; 9; 1)", "2 4.5 5 9"),
        ("(0; 0; 1; 1)", "0 0 1 1"),
    ],
)
def test_parts_may_be_fractions_or_in_any_locale(cell, parts):
    assert cost(cell).parts == FuzzyNumber(*parts.split()).parts


@pytest.mark.parametrize("cell", ["M", "m", "-", "–", "x", "inf", "Infinity", "∞", "(M, M, M)"])
def test_each_mark_forbids_a_cell(cell):
    assert cost(cell) is None


def test_a_row_that_opens_with_a_triangle_of_marks_is_no_note():
    assert parse("\tP\tQ\nAda\t(M, M, M)\t7\n\nBen\t1\t2").rows == ("Ada", "Ben")


def test_minus_infinity_forbids_only_a_profit():
    assert cost("-inf", maximize=True) is None
    with pytest.raises(InputError, match="profits"):
        cost("-inf")


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("(5,1,2)", r"out of order.*\(4, 5, 7\).*--spreads \(spreads=True\)"),
        ("(1,2,3,4,5,6,7)", "heptagonal"),
        ("(0.3, 0.6)", "intuitionistic"),
        ("(1,5)", "two numbers"),
        ("Trapezoidal(1,2,3)", "does not fit"),
        ("(5)", "negative"),
        ("", r'--empty forbidden \(empty="forbidden"\)'),
        ("1,234", "could be 1234 or 1.234.*--decimal"),
        ("1.234", "could be 1.234 or 1234.*--decimal"),
        ("(1,2, 3, 4)", "could be"),
        ("100,200,300", "could be.*brackets"),
        ("1e999999999", "limits"),
        ("9" * 101, "limits"),
        ("1/0", "divides by zero"),
        ("NaN", "--empty forbidden"),
        ("#DIV/0!", "not a number"),
        ("10²", "not a number"),
        ("1_000", "not a number"),
        ("(1,2", "not a number"),
        ("12 tons", "number alone"),
        ("02-Mar", "date"),
        ("2/3/2024", "date"),
        ("=B2+1", "formula"),
    ],
)
def test_a_refusal_names_the_cell_and_the_cause(cell, cause):
    with pytest.raises(InputError, match=f"(?s)^t.csv, row Ada, column P: .*{cause}") as caught:
        cost(cell)
    assert caught.value.position == (2, 2)


@pytest.mark.parametrize(
    ("cell", "beside", "separator", "options", "parts"),
    [
        ("1,234", "2.5", "\t", {}, "1234"),
        ("1,234", "2,5", "\t", {}, "1.234"),
        ("1.234", "2,5", ";", {}, "1234"),
        ("1.234", "0.125", ";", {}, "1.234"),
        ("1.234", "7", ",", {}, "1.234"),
        ("1.234", "2,5", ",", {}, "1234"),
        ("1,234", "7", ",", {"decimal": "point"}, "1234"),
        ("1,234", "7", ",", {"decimal": "comma"}, "1.234"),
        ("100,200,300", "1,2,3", ";", {}, "100 200 300"),
        ("100,200,300", "1,200.5", ";", {}, "100200300"),
        ("(5,1,2)", "7", ",", {"spreads": True}, "4 5 7"),
        ("(5,6,1,2)", "7", ",", {"spreads": True}, "4 5 6 8"),
        ("", "7", ",", {"empty": "zero"}, "0"),
    ],
)
def test_the_table_or_an_option_settles_a_cell(cell, beside, separator, options, parts):
    assert cost(cell, beside, separator, **options) == FuzzyNumber(*parts.split())


def test_a_typed_list_does_not_vouch_for_a_spreadsheets_numbers():
    with pytest.raises(InputError, match="could be"):
        cost("1.200", "(2.5,4,6)", ";")


def test_a_pair_among_bare_triangles_is_not_taken_for_a_decimal():
    with pytest.raises(InputError, match="part missing"):
        cost("2,5", "1,2,3")


def test_a_typed_answer_may_be_out_of_order_only_as_components():
    assert parse_components("(3, 4, 3)").parts == (3, 4, 3)
    assert parse_number(" 1.125 ") == Fraction(9, 8)
    with pytest.raises(InputError, match="out of order"):
        cost("(3, 4, 3)")
    with pytest.raises(InputError, match="one plain number"):
        parse_number("(1, 2, 3)")
