"""Setting and marking two questions for a class, beside only solving its problems.

The last table needs the built book.
"""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

import fuzzyor as fo
from benchmarks._measure import print_header, print_row, timed
from fuzzyor.course.homework.course_file import read_course
from fuzzyor.web import desk
from tests.book.desk_page import LONGEST_FREEZE, Desk
from tests.course.made_up import EXPECTED, enrol, gradebook, hand_in
from tools import browser
from tools.pages import SITE

CLASS, SMALL, LARGE = 200, 120, 1200
ROUNDS = 3
MOST_RATIO, MOST_AGAIN = 15, 0.05
PEAK = "from fuzzyor.cli import main; main(); print(open('/proc/self/status').read())"


def classes(home):
    """Give a folder for each size of class. The smaller ones share the largest's sheets."""
    kinds = enrol(home, LARGE)
    hand_in(read_course(home / "week-3.toml"), kinds, home / "inbox")
    for size in SMALL, CLASS, LARGE:
        (folder := home / str(size) / "inbox").mkdir(parents=True)
        for id_ in enrol(folder.parent, size):
            for file in (home / "inbox").glob(f"*{id_}*"):
                shutil.copy(file, folder)
    return kinds, {size: home / str(size) for size in (SMALL, CLASS, LARGE)}


def command(folder, action, *arguments):
    """Return the CPU seconds of a command, its start included, and on Linux its peak megabytes."""
    python = [sys.executable, *(["-c", PEAK] if sys.platform == "linux" else ["-m", "fuzzyor"])]
    line = [*python, "course", action, "week-3.toml", "roster.csv", *arguments]
    before = sum(os.times()[2:4])
    said = subprocess.run(line, cwd=folder, check=True, capture_output=True, text=True).stdout
    kilobytes = [*said.partition("VmHWM:")[2].split(), "nan"][0]
    return sum(os.times()[2:4]) - before, float(kilobytes) * 1024 / 1e6


def commands(kinds, folders):
    runs = {
        size: {
            "set": command(folders[size], "set"),
            "mark": command(folders[size], "mark", "inbox"),
        }
        for size in (SMALL, LARGE)
    }
    rows = gradebook(folders[LARGE] / "week-3-marks")
    assert all((rows[x]["status"], rows[x]["total"]) == EXPECTED[kinds[x]] for x in kinds)
    course = read_course(folders[CLASS] / "week-3.toml")
    problems = [x.data for id_ in list(kinds)[:CLASS] for x in course.variants(id_)]
    # The sides take turns and keep their best, as a busy machine can double either's time.
    rounds = [
        (
            timed(list, map(fo.solve, problems))[0],
            command(folders[CLASS], "set", "--out", f"set-{k}")[0],
            command(folders[CLASS], "mark", "inbox", "--out", f"mark-{k}")[0],
        )
        for k in range(ROUNDS)
    ]
    peer, *ours = map(min, zip(*rounds, strict=True))
    print_header(f"{CLASS} students", "CPU, s", f"Ratio to the peer (target: {MOST_RATIO})")
    print_row("Peer: `fo.solve` on each problem", f"{peer:.2f}", "1")
    for action, seconds in zip(("set", "mark"), ours, strict=True):
        print_row(f"`course {action}`", f"{seconds:.2f}", f"{seconds / peer:.1f}")
    print_header(f"{SMALL} → {LARGE:,} students", "CPU, s", "Growth", "Peak, MB", "Growth")
    for action in runs[SMALL]:
        (t, m), (later_t, later_m) = runs[SMALL][action], runs[LARGE][action]
        times = f"{t:.1f} → {later_t:.1f}", f"{later_t / t:.1f}×"
        print_row(f"`course {action}`", *times, f"{m:.0f} → {later_m:.0f}", f"{later_m / m:.1f}×")


def at_the_desk(folder):
    """Make the requests that the page makes, to mark a class and then to change one mark."""
    request = {
        "text": (folder / "week-3.toml").read_text(),
        "roster": str(folder / "roster.csv"),
        "sources": [str(folder / "inbox")],
        "answers": {},
        "entries": [],
    }
    first, _ = timed(desk.respond, request | {"action": "mark"})
    mark = {"student": "00000", "question": 1, "part": "plan", "column": "points", "value": "1"}

    def again():
        entered = request | desk.respond(request | mark | {"action": "enter"})
        desk.respond(entered | {"action": "draft", "question": 0})
        desk.respond(entered | mark | {"action": "work"})
        return desk.respond(entered | {"action": "mark"})

    seconds, marks = timed(again)
    assert marks["students"][0]["total"] == "18"
    print_header(f"The desk's Python, {SMALL} students", "CPU, s", f"Ratio (target: {MOST_AGAIN})")
    print_row("The first marking", f"{first:.2f}", "1")
    print_row("Again, after one override", f"{seconds:.3f}", f"{seconds / first:.3f}")


def in_the_page(folder):
    packed = shutil.make_archive(str(folder / "submissions"), "zip", folder / "inbox")
    with browser.serve(SITE) as url, browser.chromium() as chromium:
        page = Desk(chromium.new_page(), url)
        page.drop(folder / "week-3.toml", folder / "roster.csv")
        page.tab.evaluate(LONGEST_FREEZE)
        start = time.perf_counter()
        page.drop(packed)
        first = time.perf_counter() - start
        assert page.tab.locator(".dk-class tbody tr").count() == SMALL
        freeze = page.tab.evaluate("longestFreeze")
        page.tab.locator(".dk-class button").first.click()
        page.wait()
        start = time.perf_counter()
        page.type("Points for the whole homework", "-1")
        again = time.perf_counter() - start
    print_header(f"In Chromium, {SMALL} students", "Wall, s", "Ratio")
    print_row("From the ZIP to the marks", f"{first:.1f}", "1")
    print_row("Again, after one override", f"{again:.2f}", f"{again / first:.3f}")
    print_row("The page's longest freeze", f"{freeze / 1000:.2f}", "")


def main():
    with TemporaryDirectory() as home:
        kinds, folders = classes(Path(home))
        commands(kinds, folders)
        at_the_desk(folders[SMALL])
        if (SITE / "book/desk.html").exists():
            in_the_page(folders[SMALL])


if __name__ == "__main__":
    main()
