"""What the solver page is told, and what happens where NumPy and SciPy are missing."""

import json
import subprocess
import sys
from base64 import b64encode
from urllib.parse import quote, urlencode

import nbformat
import pytest

import fuzzyor as fo
from fuzzyor.formats.writing import table_text
from fuzzyor.web import call
from fuzzyor.web.links import linked
from fuzzyor.web.notebooks import notebook_text
from fuzzyor.web.solver import respond


def link(table, options=""):
    return f"table={quote(table if isinstance(table, str) else table_text(table))}&v=2{options}"


def fault(table, options=""):
    return respond({"action": "solve", "link": link(table, options)})["fault"]


@pytest.mark.parametrize(
    "table",
    [
        ",A,B\nX,1,2\nY,2,2x",
        "\n\n\tA\tB\r\nX\t1\t2\r\nY\t2\t2x\r\n",
        "| | A | B |\n|--|--|--|\n| X | 1 | 2 |\n| Y | 2 | 2x |",
        ',A,B\n"2x, too",1,2\nY,"(1,2,3)",2x',
    ],
)
def test_a_fault_finds_its_cell_in_the_text(table):
    found = fault(table)
    start, end = found["span"]
    in_box = table.replace("\r\n", "\n")
    assert (start, end) == (in_box.rindex("2x"), in_box.rindex("2x") + 2)
    assert found["excerpt"][1] == "2x"


@pytest.mark.parametrize(
    "table", [",A,B\nX,1,\nY,3,4", ',A\nX,"(5,1,2)"', ";A;B\nX;1,500;2\nY;3;4"]
)
def test_each_button_that_a_fault_offers_mends_it(table):
    found = fault(table)
    assert found["mends"]
    assert "--" not in found["message"]
    for mend in found["mends"]:
        options = f"&{urlencode(mend['options'])}"
        assert "answer" in respond({"action": "solve", "link": link(table, options)})


def test_a_fault_in_the_starting_plan_blames_no_cell_of_the_costs():
    found = fault(fo.example("deliveries"), "&start-plan=Ash,North,x")
    assert "starting plan" in found["message"]
    assert "position" not in found


def test_a_file_in_an_old_encoding_is_read_once_that_is_named():
    text = ",Резка\nАня,3\n"
    data = b64encode(text.encode("cp1251")).decode()
    file = {"name": "a.csv", "data": data, "encoding": "cp1251"}
    assert respond({"action": "open", "link": "", "file": file}) == {"text": text}


def test_a_start_alone_downloads_without_an_answer():
    start = link(fo.example("deliveries"), "&only=start")
    for form in ("html", "latex"):
        text = respond({"action": form, "link": start})["text"]
        assert "penalt" in text
        assert "Optimal plan" not in text


def test_the_notebook_solves_the_same_problem_and_keeps_labels_as_text():
    problem = fo.Transportation([[1], [2]], [1, 1], [2], rows=['"""); 1/0 #', "a\\"], maximize=True)
    job = linked(link(problem, "&maximize=true&method=compromise&epsilon=1/3"))
    notebook = nbformat.reads(notebook_text(job.problem, job.for_solve), as_version=4)
    nbformat.validate(notebook)
    names = {}
    for cell in notebook.cells:
        exec(cell.source, names)
    assert names["problem"] == problem


def test_a_fault_of_ours_reaches_the_reader_as_a_sentence():
    assert "fault is the book's" in json.loads(call("solver", "{}"))["error"]
    assert "no part called os" in json.loads(call("os", "{}"))["error"]


def without_libraries(*requests):
    script = (
        "import json, sys; from fuzzyor.web import call\n"
        "for request in json.load(sys.stdin): print(call('solver', json.dumps(request)))"
    )
    folder = fo.__path__[0].removesuffix("fuzzyor")
    options = {"input": json.dumps(requests), "text": True, "capture_output": True, "cwd": folder}
    run = subprocess.run([sys.executable, "-S", "-c", script], check=True, **options)
    return [json.loads(line)["response"] for line in run.stdout.splitlines()]


def test_the_step_methods_need_the_standard_library_alone():
    starts = ("northwest", "least-cost", "vogel", "hungarian")
    links = [
        link(fo.example("workshop")),
        link(fo.example("workshop"), "&method=lp"),
        link(fo.example("kumar"), "&method=lp"),
        link(fo.example("shortage"), "&method=lp"),
        link(fo.example("shortage"), "&method=compromise&whole=true"),
        link(fo.Assignment([[i * j % 23 for i in range(22)] for j in range(22)])),
        *(link(fo.example("patil"), f"&start={start}") for start in starts),
    ]
    actions = ("solve", "steps", "latex")
    replies = without_libraries(*({"action": a, "link": x} for x in links for a in actions))
    assert [reply["fault"] for reply in replies if "fault" in reply] == []


def test_what_needs_numpy_or_scipy_says_so_and_comes_with_a_notebook():
    shortage = fo.example("shortage")
    requests = [
        {"action": "solve", "link": link(shortage, "&method=genetic")},
        {"action": "solve", "link": link(fo.Assignment([[1] * 51] * 2))},
        {"action": "solve", "link": link(fo.Assignment([[1] * 60] * 60))},
    ]
    for reply in without_libraries(*requests):
        assert "Py, which" in reply["fault"]["message"]
        assert "fo.solve(problem" in reply["fault"]["notebook"]
