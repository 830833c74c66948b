"""The whole of `fuzzyor solve` on a 5 × 5 file, beside only importing SciPy's solvers."""

import os
import shutil
import subprocess
import sys
import sysconfig
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from _measure import print_header, print_row

import fuzzyor as fo

ROUNDS = 15


def seconds(command):
    """Return a process's CPU time, which Windows reports as zero, and its time by the clock."""
    before, start = os.times(), time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    clock, after = time.perf_counter() - start, os.times()
    user = after.children_user - before.children_user
    return user + after.children_system - before.children_system, clock


def main():
    with TemporaryDirectory() as folder:
        path = Path(folder) / "costs.csv"
        fo.write(fo.example("dhanasekar-1"), path)
        ours = [shutil.which("fuzzyor", path=sysconfig.get_path("scripts")), "solve", path]
        peer = [sys.executable, "-c", "import scipy.optimize"]
        runs = [(seconds(ours), seconds(peer)) for _ in range(ROUNDS + 1)][1:]
    print_header("Mean time", "`fuzzyor solve`, s", "`import scipy.optimize`, s", "Ratio")
    for k, name in enumerate(["CPU", "Clock"]):
        mine, theirs = (sum(run[who][k] for run in runs) / ROUNDS for who in (0, 1))
        if theirs:
            print_row(name, f"{mine:.3f}", f"{theirs:.3f}", f"{mine / theirs:.2f}")


if __name__ == "__main__":
    main()
