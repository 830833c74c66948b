"""Time to set and mark two questions for 200 students, beside only solving their problems."""

import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

import fuzzyor as fo
from fuzzyor.course.homework.course_file import read_course
from tests.course.made_up import EXPECTED, enrol, gradebook, hand_in, problems_in

STUDENTS, TARGET = 200, 60


def seconds(work, *arguments):
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


def command(folder, *arguments):
    line = [sys.executable, "-m", "fuzzyor", "course", *arguments]
    subprocess.run(line, cwd=folder, check=True, stdout=subprocess.DEVNULL)


def main():
    with TemporaryDirectory() as name:
        folder = Path(name)
        kinds, handouts = enrol(folder, STUDENTS), folder / "week-3/handouts"
        times = {"`course set`": seconds(command, folder, "set", "week-3.toml", "roster.csv")}
        course = read_course(folder / "week-3.toml")
        times["Filling in the sheets"] = seconds(hand_in, course, kinds, handouts, folder / "in")
        times["`course mark`"] = seconds(command, folder, "mark", "week-3.toml", "roster.csv", "in")
        times[f"All three (target: {TARGET} s)"] = sum(times.values())

        marks = {
            id_: (x["status"], x["total"]) for id_, x in gradebook(folder / "week-3-marks").items()
        }
        assert marks == {id_: EXPECTED[kind] for id_, kind in kinds.items()}
        problems = [x for path in handouts.glob("*/*.ipynb") for x in problems_in(path)]
        peer = times["Peer: `fo.solve` on each problem"] = seconds(list, map(fo.solve, problems))

    print(f"| {STUDENTS} students, 2 questions | Wall time, s | ms a student | Ratio to peer |")
    print("|---|--:|--:|--:|")
    for stage, taken in times.items():
        print(f"| {stage} | {taken:.1f} | {1000 * taken / STUDENTS:.0f} | {taken / peer:.1f} |")


if __name__ == "__main__":
    main()
