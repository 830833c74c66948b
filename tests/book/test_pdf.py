"""The printed book. The whole takes minutes, so these tests print a page of each kind."""

import re
import unicodedata
from collections import Counter
from io import BytesIO

import pytest
from bs4 import BeautifulSoup
from pypdf import PdfReader

from tools.pdf import anchor, print_book

PAGES = [f"book/{name}.html" for name in ("welcome", "02-ranking", "03-hungarian", "bibliography")]


def squeezed(text):
    """Text with no spaces or ligatures, since a PDF keeps neither as they were written.

    Two apostrophes share a glyph in the text font, and come back as one.
    """
    return re.sub(r"\s", "", unicodedata.normalize("NFKC", text)).replace("ʼ", "’")


@pytest.fixture(scope="module")
def pdf(browser, site):
    return PdfReader(BytesIO(print_book(browser, site, PAGES)))


@pytest.fixture(scope="module")
def sheets(pdf):
    return [squeezed(sheet.extract_text()) for sheet in pdf.pages]


@pytest.fixture(scope="module")
def articles(site):
    return {n: BeautifulSoup((site / n).read_text("utf-8"), "html.parser").article for n in PAGES}


def test_a_title_page_comes_first_and_then_the_contents(sheets):
    assert sheets[0] == squeezed("Fuzzy Assignment and Transportation The fuzzyor authors")
    assert "Contents" in sheets[1]


def test_each_chapter_starts_the_page_that_the_contents_give(pdf, sheets, articles):
    places = {name.lstrip("/"): place for name, place in pdf.named_destinations.items()}
    starts = {name: pdf.get_destination_page_number(places[anchor(name)]) for name in articles}
    contents = "".join(sheets[1 : min(starts.values())])
    for name, start in starts.items():
        title = squeezed(articles[name].h1.get_text().removesuffix("#"))
        assert f"{title}{start + 1}" in contents
        assert sheets[start].count(title) >= 2  # the running head and the heading
        assert places[anchor(name)].top > 0.9 * pdf.pages[start].mediabox.height


def test_every_page_but_the_first_has_its_number(sheets):
    # Chromium draws the margins first: the running head, then the number.
    assert [n for n, text in enumerate(sheets[1:], start=2) if str(n) not in text[:70]] == []


def test_maths_is_typeset(sheets, articles):
    formulas = {
        squeezed(formula.get_text())
        for article in articles.values()
        for formula in article.select(".math")
    }
    book = "".join(sheets)
    assert formulas
    assert [tex for tex in formulas if tex in book] == []
    assert "α" in book


def test_solutions_are_printed_open(sheets, articles):
    book = "".join(sheets)
    openings = [
        squeezed(paragraph.find(string=True))[:25]
        for article in articles.values()
        for paragraph in article.select("details.solution > section > p:first-child")
    ]
    words = [opening for opening in openings if not opening.startswith("\\")]  # not a formula
    assert words
    assert [opening for opening in words if opening not in book] == []


def test_every_step_of_every_step_through_is_printed(sheets, articles):
    book = "".join(sheets)
    titles = Counter(
        squeezed(title.get_text())
        for article in articles.values()
        for title in article.select("fo-steps .fo-say > b")
    )
    assert titles.total() > 50
    assert [title for title, times in titles.items() if book.count(title) < times] == []
