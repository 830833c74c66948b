"""A progress bar for long runs, shown only where someone is watching."""

import sys
from collections.abc import Iterable, Iterator
from typing import TypeVar

Item = TypeVar("Item")

QUIET_SECONDS = 1.0


def with_progress(generations: Iterator[Item], most: int) -> Iterator[Item]:
    if not _is_watched():
        return generations
    from tqdm import tqdm

    bar: Iterable[Item] = tqdm(
        generations, "Generations", most, leave=False, file=sys.stderr, unit="", delay=QUIET_SECONDS
    )
    return iter(bar)


def _is_watched() -> bool:
    """A terminal is, and so is a notebook that can take input. One that a tool runs cannot."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if request := getattr(getattr(shell, "kernel", None), "get_parent", None):
        return bool(request().get("content", {}).get("allow_stdin"))
    return sys.stderr is not None and sys.stderr.isatty()
