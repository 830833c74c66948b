"""Time and memory to read a CSV of triangles, beside `csv.reader` and `float` on each number."""

import csv
import random
import tracemalloc
from pathlib import Path
from tempfile import TemporaryDirectory

from _measure import timed  # it loads NumPy, so that no reading is charged for that

from fuzzyor.formats.reading import read

CASES = [(100, "whole"), (150, "whole"), (1000, "whole"), (1500, "whole")]
CASES += [(1000, "two decimals"), (1000, "whole, 5% forbidden")]


def write_table(path, size, numbers):
    rng = random.Random(size)

    def cell():
        if "forbidden" in numbers and rng.random() < 0.05:
            return "M"
        parts = sorted(rng.randrange(1000) for _ in range(3))
        return str(tuple(x / 100 if "decimals" in numbers else x for x in parts))

    pool = [cell() for _ in range(50_000)]
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["", *(f"C{j}" for j in range(size))])
        writer.writerows([f"R{i}", *rng.choices(pool, k=size)] for i in range(size))


def peer(path):
    """Convert every number, check nothing and keep nothing."""
    with path.open(newline="") as file:
        rows = csv.reader(file)
        next(rows)
        for row in rows:
            _ = [list(map(float, cell[1:-1].split(","))) for cell in row[1:] if cell != "M"]


def bytes_used(path):
    """Return what the problem keeps, and the most that reading it took."""
    tracemalloc.start()
    problem = read(path)
    used = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    del problem
    return used


def main():
    print(
        "| Table | Numbers | fuzzyor, s | Peer, s | Ratio | µs a cell | Bytes a cell: kept, peak |"
    )
    print("|---|---|--:|--:|--:|--:|--:|")
    with TemporaryDirectory() as folder:
        path = Path(folder) / "costs.csv"
        for size, numbers in CASES:
            write_table(path, size, numbers)
            runs = [(timed(read, path)[0], timed(peer, path)[0]) for _ in range(3)]
            ours, theirs = map(min, zip(*runs, strict=True))
            kept, peak = (used / size**2 for used in bytes_used(path))
            print(
                f"| {size} × {size} | {numbers} | {ours:.2f} | {theirs:.2f} | {ours / theirs:.2f} "
                f"| {ours / size**2 * 1e6:.2f} | {kept:.0f}, {peak:.0f} |",
                flush=True,
            )


if __name__ == "__main__":
    main()
