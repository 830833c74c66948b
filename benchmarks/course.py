"""Time to set and mark two questions for 200 students, beside only solving their problems."""

import os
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
    """Return wall time, and CPU time with that of child processes."""
    wall, cpu = time.perf_counter(), sum(os.times()[:4])
    work(*arguments)
    return time.perf_counter() - wall, sum(os.times()[:4]) - cpu


def command(folder, action, *arguments):
    line = [sys.executable, "-m", "fuzzyor", "course", action, "week-3.toml", "roster.csv"]
    subprocess.run([*line, *arguments], cwd=folder, check=True, stdout=subprocess.DEVNULL)


def main():
    with TemporaryDirectory() as name:
        folder = Path(name)
        kinds, handouts = enrol(folder, STUDENTS), folder / "week-3/handouts"
        course = read_course(folder / "week-3.toml")
        times = {
            "`course set`": seconds(command, folder, "set"),
            "Filling in the sheets": seconds(hand_in, course, kinds, handouts, folder / "inbox"),
            "`course mark`": seconds(command, folder, "mark", "inbox"),
        }
        times[f"All three (target: {TARGET} s)"] = [*map(sum, zip(*times.values(), strict=True))]

        rows = gradebook(folder / "week-3-marks")
        assert all((rows[x]["status"], rows[x]["total"]) == EXPECTED[kinds[x]] for x in kinds)
        problems = [x for path in handouts.glob("*/*.ipynb") for x in problems_in(path)]
        _, peer = times["Peer: `fo.solve` on each problem"] = seconds(list, map(fo.solve, problems))

    print(f"| {STUDENTS} students, 2 questions | Wall, s | CPU, s | CPU as a ratio to the peer |")
    print("|---|--:|--:|--:|")
    for stage, (wall, cpu) in times.items():
        print(f"| {stage} | {wall:.1f} | {cpu:.1f} | {cpu / peer:.1f} |")


if __name__ == "__main__":
    main()
