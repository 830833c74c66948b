"""``fuzzyor solve``."""

import argparse
import json
import os
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from fuzzyor.cli.methods import add_method_arguments
from fuzzyor.cli.reading import add_table_arguments, plan_from, problem_from
from fuzzyor.formats.files import write_atomically
from fuzzyor.formats.results import solution_json
from fuzzyor.methods.genetic.settings import Stop
from fuzzyor.methods.progress import even_when_piped
from fuzzyor.methods.signs import EVALUATIONS
from fuzzyor.methods.starts import STARTS
from fuzzyor.methods.steps import Step, solution_of
from fuzzyor.model.errors import InputError
from fuzzyor.model.problems import Problem
from fuzzyor.model.solutions import Solution
from fuzzyor.model.wording import listing
from fuzzyor.solver import solve, steps

_FORMATS = {".txt": "text", ".json": "json", ".html": "html", ".htm": "html", ".tex": "latex"}
_PLAN_TABLES = (".csv", ".tsv", ".xlsx", ".md")
_SETTINGS = ("operators", "population", "generations", "mutation", "time_limit")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_table_arguments(parser)
    add_method_arguments(parser)
    starts = parser.add_mutually_exclusive_group()
    starts.add_argument("--start", choices=STARTS, help="the starting plan (default: vogel)")
    starts.add_argument(
        "--start-plan", metavar="PLAN", help="start from a plan of your own; its 0s stay"
    )
    parser.add_argument("--steps", action="store_true", help="show the working")
    parser.add_argument(
        "--compact", action="store_true", help="show the working with only its main tables"
    )
    parser.add_argument(
        "--evaluation", choices=EVALUATIONS, help="show the working, with evaluations in this sign"
    )
    parser.add_argument(
        "--another", action="store_true", help="pivot once more, to another optimum if there is one"
    )
    parser.add_argument("--title", metavar="TEXT", help="the report's title (default: the file)")
    parser.add_argument("--format", choices=("text", "json", "html", "latex"), help="default: text")
    parser.add_argument(
        "--output",
        type=lambda name: None if name == "-" else name,
        metavar="FILE",
        help="write to a file: the plan as .csv, .tsv, .xlsx or .md, "
        "or the report as .txt, .json, .html or .tex",
    )
    add = parser.add_argument_group("the genetic algorithm").add_argument
    add("--seed", type=int, metavar="N", help="the same seed gives the same run (default: 0)")
    add("--operators", choices=("transport", "paper"), help="default: transport")
    add("--population", type=int, metavar="N", help="genomes in a generation")
    add("--generations", type=int, metavar="N", help="the most generations")
    add("--mutation", type=float, metavar="RATE", help="the chance of a mutation, from 0 to 1")
    add("--time-limit", type=float, metavar="SECONDS", help="give the best plan found by then")


def run(args: argparse.Namespace) -> int:
    if args.file == args.start_plan == "-":
        raise InputError("Only one of the table and the starting plan can be standard input.")
    form = _form(args)
    problem = problem_from(args)
    with even_when_piped():
        solution, taken = _worked(args, problem)
    if form == "plan":
        _write_plan(solution, args.output)
    elif args.output:
        write_atomically(args.output, _written(args, solution, taken, form))
    else:
        sys.stdout.write(_written(args, solution, taken, form))
    if form == "plan" or (args.output and not args.format):
        # A file alone would hide how the table was read, and any warning.
        sys.stdout.write(_written(args, solution, taken if form == "plan" else [], "text"))
    if getattr(solution, "stopped", None) is Stop.INTERRUPT:
        sys.stdout.flush()
        raise KeyboardInterrupt  # the plan is out, and a script must still hear of the Ctrl-C
    return int(solution.status == "infeasible")


def _worked(args: argparse.Namespace, problem: Problem) -> tuple[Solution, list[Step]]:
    """Return the answer, and the steps if they are to be shown."""
    options, is_shown = _options(args, problem), args.steps or args.compact or args.evaluation
    if not (is_shown or args.another):
        return solve(problem, **options), []
    from fuzzyor.views.limits import require_drawable

    require_drawable(problem)
    taken = list(steps(problem, **options, evaluation=args.evaluation, another=args.another))
    solution = solution_of(taken)
    if args.another and solution.objective is not None and not solution.tied:
        solution = replace(solution, warnings=(*solution.warnings, "There is no other optimum."))
    return solution, taken if is_shown else []


def _form(args: argparse.Namespace) -> str:
    """Settle what is to be written, before any work is done."""
    if not args.output:
        return str(args.format or "text")
    output = Path(args.output)
    for source in (args.file, args.start_plan):
        if source and _is_the_file(source, output):
            raise InputError(
                f"--output {args.output} would overwrite the input. Name another file."
            )
    suffix = output.suffix.lower()
    if suffix in _PLAN_TABLES and args.format:
        raise InputError(f"A {suffix} file holds the plan as a table. Leave out --format.")
    if suffix and not args.format and suffix not in (*_PLAN_TABLES, *_FORMATS):
        raise InputError(
            f"Cannot tell how to write {args.output}. "
            f"End it in {listing([*_PLAN_TABLES, *_FORMATS], 'or')}, or give --format."
        )
    return "plan" if suffix in _PLAN_TABLES else str(args.format or _FORMATS.get(suffix, "text"))


def _is_the_file(source: str, output: Path) -> bool:
    """Whether an input is that file, by any name, or by a shell's `<`."""
    try:
        given = os.fstat(sys.stdin.fileno()) if source == "-" else Path(source).stat()
        return output.is_file() and os.path.samestat(given, output.stat())
    except OSError:
        return False


def _options(args: argparse.Namespace, problem: Problem) -> dict[str, Any]:
    names = ("method", "ranking", "start", "epsilon", "whole", "seed", *_SETTINGS)
    options = {name: getattr(args, name) for name in names if getattr(args, name) is not None}
    if args.start_plan:
        options["start"] = plan_from(args.start_plan, args, problem).as_start(problem)
    return options


def _write_plan(solution: Solution, path: str) -> None:
    from fuzzyor.formats.writing import write

    if solution.status != "infeasible":
        write(solution, path)
        return
    stale = " It still holds what it held before." * Path(path).exists()
    print(f"fuzzyor: There is no plan, so nothing was written to {path}.{stale}", file=sys.stderr)


def _written(args: argparse.Namespace, solution: Solution, taken: list[Step], form: str) -> str:
    if form != "json":
        from fuzzyor.views.reports import report

        title = args.title or ("Standard input" if args.file == "-" else Path(args.file).name)
        return report(title, solution, taken, form, args.compact)
    record = solution_json(solution)
    if taken:
        from fuzzyor.views.narration import frames_of

        record["steps"] = [{"title": f.title, "sentence": f.sentence} for f in frames_of(taken)]
    return json.dumps(record, indent=2, ensure_ascii=False) + "\n"
