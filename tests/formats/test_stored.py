"""Tables as course files and links hold them, beside what version 0.2.0 made of each."""

import csv
import json
from pathlib import Path

import pytest

import fuzzyor as fo
from fuzzyor.formats.stored import parse_stored
from fuzzyor.formats.writing import table_text

SAMPLES = json.loads(Path(__file__).with_name("stored_tables.json").read_text("utf-8"))


def cells(text):
    """Without the corner and the apostrophes, which only say how to read the rest."""
    return [x.lstrip("'") for row in csv.reader(text.splitlines()) for x in row][1:]


@pytest.mark.parametrize("sample", SAMPLES, ids=range(len(SAMPLES)))
def test_a_stored_table_gives_the_problem_that_it_gave_with_no_question(sample):
    problem = parse_stored(sample["table"], **sample["options"])
    assert cells(table_text(problem)) == cells(sample["read"])
    assert problem.maximize == sample["maximize"]
    assert parse_stored(sample["read"], maximize=problem.maximize) == problem


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (",P,Q\nA,4,6\nB,5,3\nTotal,1,1", "do not add up"),
        (",P,Q\nA,4,\nB,5,3", "share it again"),
        (",,P,Q\nSource,1,9,10\n,2,13,12\n,3,5,6", "without its first row"),
    ],
)
def test_where_that_is_not_known_the_cause_is_given_and_nothing_is_asked(text, cause):
    with pytest.raises(fo.InputError, match=cause) as caught:
        parse_stored(text, kind="assignment")
    assert not hasattr(caught.value, "offers")


def test_a_title_above_two_bare_columns_is_still_a_title():
    assert parse_stored("Example\n4 6\n5 3") == fo.Assignment([[4, 6], [5, 3]])


@pytest.mark.parametrize(
    "text",
    [
        ",X,Y\nA,4,6\nB,5,3\n\nThe supply is 10 and 20 tons.",
        "Worker,Job,Hours\n1,1,4\n1,2,6\n2,1,5\n2,2,3\n\nTotal supply: 80",
        "Exercise 2.3: Acme, Inc.\n4,6\n5,3",
    ],
)
def test_a_title_or_a_note_that_was_dropped_is_still_dropped(text):
    assert parse_stored(text).costs == fo.Assignment([[4, 6], [5, 3]]).costs


def test_supplies_beside_bare_costs_are_still_on_the_left():
    assert parse_stored("80 18\n\n13 18 7\n85 3 4").supply == (13, 85)


def test_a_last_row_that_stands_apart_is_no_note():
    text = ",X,Y,Supply\nA,4,6,10\nB,5,3,20\n\nTotal demand:,15,15"
    assert parse_stored(text).demand == (15, 15)
    assert parse_stored(",X,Y\nA,4,6\n\nB:,5,3").shape == (2, 2)
