"""The arguments that name a table and say how to read it."""

from __future__ import annotations

import argparse
import sys
from typing import IO, TYPE_CHECKING

if TYPE_CHECKING:
    from fuzzyor.model.problems import Problem

_OPTIONS = ("kind", "labels", "empty", "spreads", "decimal", "separator", "encoding", "sheet")


def add_table_arguments(parser: argparse.ArgumentParser) -> None:
    """Add FILE, --maximize, and the flags that settle what a table leaves open."""
    parser.add_argument(
        "file", metavar="FILE", help="the table: CSV, TSV, XLSX, Markdown or text; - is stdin"
    )
    parser.add_argument("--maximize", action="store_true", help="the table holds profits")
    add = parser.add_argument_group(
        "reading the table (needed only when a message asks)"
    ).add_argument
    add(
        "--kind",
        choices=("assignment", "transportation"),
        help="transportation: the last column is the supply and the last row the demand, "
        "whatever their names; assignment: no row or column is either",
    )
    add("--labels", choices=("both", "rows", "columns", "none"), help="which have labels")
    add("--empty", choices=("forbidden", "zero"), help="what an empty cell means")
    add("--spreads", action="store_true", help="read (5, 1, 2) as a centre and spreads: (4, 5, 7)")
    add("--decimal", choices=("point", "comma"), help="the decimal mark")
    add("--separator", metavar="CHAR", help="what stands between cells: a character, tab or space")
    add("--encoding", metavar="NAME", help="the text's encoding, such as cp1250")
    add("--sheet", metavar="NAME", help="a workbook's sheet, by name or by number from 1")


def problem_from(args: argparse.Namespace) -> Problem:
    """Read the table that the arguments name."""
    from fuzzyor.formats.reading import read

    options = {option: getattr(args, option) for option in _OPTIONS}
    return read(source_of(args.file), maximize=args.maximize, **options)


def source_of(name: str) -> IO[bytes] | str:
    """Return a file's name, or standard input for "-"."""
    return sys.stdin.buffer if name == "-" else name
