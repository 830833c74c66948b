"""The arguments that say what counts as best, which `solve` and `check` share."""

import argparse

from fuzzyor.solver import METHODS


def add_method_arguments(parser: argparse.ArgumentParser) -> None:
    """Add --method, --ranking, --epsilon and --whole. Each is None or False when not given."""
    parser.add_argument(
        "--method",
        choices=METHODS,
        help="default: hungarian for assignment, modi for transportation",
    )
    parser.add_argument(
        "--ranking", metavar="R", help="yager (default), graded-mean, centroid or optimism:LAMBDA"
    )
    parser.add_argument(
        "--epsilon", metavar="E", help="compromise and genetic: minimise cost − E × satisfaction"
    )
    parser.add_argument(
        "--whole", action="store_true", help="compromise and genetic: ship whole units only"
    )
