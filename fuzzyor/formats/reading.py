"""Read a problem from a table."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from fuzzyor.formats.asking import ReadingQuestion
from fuzzyor.formats.assembly import problem_of
from fuzzyor.formats.doubts import require_no_doubt
from fuzzyor.formats.files import Source, contents
from fuzzyor.formats.frames import grid_from_frame
from fuzzyor.formats.grid import TextGrid
from fuzzyor.formats.layouts.choice import the_fit
from fuzzyor.formats.layouts.pointing import described
from fuzzyor.formats.options import Options
from fuzzyor.formats.sources import grids_of
from fuzzyor.model.arrays import is_frame
from fuzzyor.model.problems import Problem

if TYPE_CHECKING:
    from pandas import DataFrame


def read(source: Source | DataFrame, **options: Any) -> Problem:
    """Read a problem from text, CSV, XLSX, Markdown, JSON, HTML, LaTeX or code, or a DataFrame.

    Costs with supplies and demands are a transportation problem, and costs alone are an
    assignment problem. The options are seldom needed: where a file can be read in two ways, the
    error gives the options for each.

    Parameters
    ----------
    source : path, open file or DataFrame
        The table. Its format is known by its content.
    maximize, minimize : bool
        The table holds profits; or it holds costs, whatever its words.
    costs, supply, demand : str, optional
        Where they stand, as ranges such as ``"C4:E5"``. Text just left of and above the costs
        gives the labels, and the rest of the file is left out.
    kind : {"assignment", "transportation"}, optional
        With ``"transportation"``, the last column and row are the supply and demand unless
        others are named so. With ``"assignment"``, they are costs.
    labels : {"both", "rows", "columns", "none"}, optional
        Which have labels.
    empty : {"forbidden", "zero"}, optional
        What an empty cell among the costs means, or one that holds NA.
    spreads : bool
        Read (5, 1, 2) as a centre with left and right spreads, that is as (4, 5, 7), and
        (5, 6, 1, 2) as (4, 5, 6, 8).
    decimal : {"point", "comma"}, optional
        The decimal mark.
    separator : str, optional
        What stands between cells: one character, ``"tab"`` or ``"space"``.
    encoding : str, optional
        The encoding of a text file, such as ``"cp1251"``.
    sheet : str or int, optional
        A workbook's sheet, by name or by number from 1.
    layout : str, optional
        ``"table"``; ``"sized"`` or ``"wrapped"``, after a size; ``"pairs"``; ``"outside"``, with
        amounts on top and at the side; ``"in-labels"``; an order of blocks, such as
        ``"supply-demand-costs"``; or one of several tables, such as ``"table-2"``.
    as_is : bool
        Cells that raise a doubt, such as a hidden row or a column headed ID, mean what they hold.

    Returns
    -------
    Assignment or Transportation

    Raises
    ------
    InputError
        With the cell, the cause and the mend. Its `position` is the cell's row and column.
        A question about the file has `offers` too, each with its `words` and its `options`.

    Examples
    --------
    >>> from io import StringIO
    >>> fo.read(StringIO(";Paint;Weld\\nAda;(1,5; 2; 3);4\\nBen;M;2,5"))
    <Assignment: 2 rows × 2 columns, triangular costs, balanced>
    """
    settings = Options(**options)
    if is_frame(source):
        return _problem([grid_from_frame(source)], settings)
    return _problem(grids_of(*contents(source), settings), settings)


def parse(text: str | bytes, *, name: str = "the table", **options: Any) -> Problem:
    """Read a problem from a table's text, or from the bytes of a file.

    Parameters
    ----------
    text : str or bytes
        The table, in any form that `read` takes.
    name : str
        What messages call it.
    **options
        As for `read`.

    Examples
    --------
    >>> fo.parse('''
    ...         D1         D2          Supply
    ... S1      (6, 8, 9)  (9, 10, 14) 12
    ... S2      15         M           15
    ... Demand  10         17
    ... ''')
    <Transportation: 2 sources × 2 destinations, triangular costs, balanced>
    """
    settings = Options(**options)
    return _problem(grids_of(text, name, settings), settings)


def cells_in(text: str | bytes, *, name: str = "the table", **options: Any) -> list[list[str]]:
    """Return the grid that the options `costs`, `supply` and `demand` point into, from A1.

    >>> cells_in("Oslo Riga\\nOld Kiln 7 3")
    [['', 'Oslo', 'Riga'], ['Old Kiln', '7', '3']]
    """
    how: dict[str, Any] = {x: options.get(x) for x in ("separator", "encoding", "sheet")}
    return grids_of(text, name, Options(**how))[0].cells()


def _problem(grids: list[TextGrid], options: Options) -> Problem:
    try:
        fit = the_fit(grids, options)
        require_no_doubt(fit, options)
        return problem_of(fit, options)
    except ReadingQuestion as question:
        if question.pointing:
            question.args = (f"{question} {described(grids[0])}",)
        raise
