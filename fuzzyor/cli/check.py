"""``fuzzyor check``."""

import argparse
import json
import sys

from fuzzyor.analysis.checking import check
from fuzzyor.analysis.checking.verdict import verdict_json
from fuzzyor.cli.methods import add_method_arguments
from fuzzyor.cli.reading import add_table_arguments, problem_from, source_of
from fuzzyor.formats.files import contents
from fuzzyor.formats.plans import read_plan
from fuzzyor.model.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_table_arguments(parser)
    parser.add_argument(
        "--plan",
        required=True,
        help="a table row,column,amount, a matrix of amounts, or the JSON of solve; - is stdin",
    )
    add_method_arguments(parser)
    parser.add_argument("--total", metavar="T", help='check a claimed total too, as "(9, 12, 17)"')
    parser.add_argument(
        "--tables",
        metavar="FILE",
        help="check the Hungarian method's reduced tables too: a text file of them, in order, "
        "with an empty line after each",
    )
    parser.add_argument("--format", choices=("text", "json"), help="default: text")


def run(args: argparse.Namespace) -> int:
    if [args.file, args.plan, args.tables].count("-") > 1:
        raise InputError("Only one of the table, the plan and the tables can be standard input.")
    problem = problem_from(args)
    verdict = check(
        problem,
        read_plan(source_of(args.plan), problem, decimal=args.decimal),
        args.method,
        args.ranking,
        epsilon=args.epsilon,
        whole=args.whole,
        total=args.total,
        tables=contents(source_of(args.tables))[0] if args.tables else None,
    )
    if args.format == "json":
        print(json.dumps(verdict_json(verdict), indent=2, ensure_ascii=False))
    else:
        from fuzzyor.views.text import frames_text
        from fuzzyor.views.verdicts import verdict_frame

        sys.stdout.write(frames_text([verdict_frame(verdict)]))
    return 0 if verdict else 1
