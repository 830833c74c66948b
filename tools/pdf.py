"""Print the built site as one PDF, _build/fuzzyor.pdf.

The pages are joined here, not by Sphinx's singlehtml builder, so that each keeps its own anchors
and the PDF needs no second build.
"""

import re
import sys
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from urllib.parse import urlsplit

import yaml
from bs4 import BeautifulSoup, Tag
from jinja2 import Template
from playwright.sync_api import Browser, Page
from pypdf import PdfReader

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from tools import browser
from tools.pages import ROOT, SITE, pages, resolve

TEXT_WIDTH = 642  # px: A4 less the margins in print.html


@dataclass
class Chapter:
    anchor: str
    part: str
    running_head: str
    headings: list[tuple[int, str, str]]  # level, anchor, HTML
    html: str


def anchor(page: str, fragment: str = "") -> str:
    """Every chapter has an #exercises, so in one document an anchor also names its page."""
    return re.sub(r"[^\w-]", "-", f"{page.removesuffix('.html')}--{fragment}", flags=re.ASCII)


def chapter(name: str, soup: BeautifulSoup, names: list[str]) -> Chapter:
    article = soup.select_one("article.bd-article")
    for unprinted in article.select(".headerlink, .toctree-wrapper"):
        unprinted.decompose()
    for details in article.select("details"):
        details["open"] = ""
    for element in article.select("[id]:not(.output *)"):  # an output's scripts need its own ids
        element["id"] = anchor(name, element["id"])
    for link in article.select("a[href]"):
        point_within_book(link, name, names)
    for image in article.select("img[src]"):
        if not urlsplit(image["src"]).scheme:
            image["src"] = f"../{resolve(name, image['src'])}"

    title = article.h1
    headings = [(1, anchor(name), title.decode_contents())]
    if title.select(".section-number"):
        sections = article.select("section[id] > h2")
        headings += [(2, h2.parent["id"], h2.decode_contents()) for h2 in sections]
    entry = soup.select_one("nav.bd-docs-nav li.current")
    caption = entry and entry.parent.find_previous_sibling("p")
    return Chapter(
        anchor=anchor(name),
        part=caption.get_text(strip=True) if caption else "",
        running_head="".join(f"\\{ord(letter):06x}" for letter in title.get_text()),  # CSS escapes
        headings=headings,
        html=article.decode_contents(),
    )


def point_within_book(link: Tag, name: str, names: list[str]) -> None:
    url = urlsplit(link["href"])
    if url.scheme:
        return
    if (target := resolve(name, url.path)) in names:
        link["href"] = f"#{anchor(target, url.fragment)}"
    else:  # a download, which paper cannot offer
        del link["href"]


def joined(site: Path, names: list[str]) -> str:
    soups = [BeautifulSoup((site / name).read_text("utf-8"), "html.parser") for name in names]
    head = dict.fromkeys(
        str(tag)
        for soup in soups
        for tag in soup.head.select("link[rel=stylesheet], link[rel=icon], script")
        if tag.name == "link" or re.search(r"mathjax|/book\.js", str(tag), re.I)
    )
    config = yaml.safe_load((ROOT / "_config.yml").read_text("utf-8"))
    template = (ROOT / "book/_ext/templates/print.html").read_text("utf-8")
    return Template(template, autoescape=True).render(
        title=config["title"],
        author=config["author"],
        head=head,
        chapters=[chapter(name, soup, names) for name, soup in zip(names, soups, strict=True)],
    )


def pair_frames(page: Page) -> None:
    """Set a step-through in two columns, unless one of its tables needs the whole width."""
    page.evaluate("""() => {
        const boxes = [...document.querySelectorAll("fo-steps:has(.fo-grid)")];
        for (const box of boxes) box.classList.add("paired");
        const sticksOut = (table) => table.scrollWidth > table.clientWidth + 1;
        const wide = boxes.filter(box => [...box.querySelectorAll(".fo-scroll")].some(sticksOut));
        for (const box of wide) box.classList.remove("paired");
    }""")


def shrink_wide_boxes(page: Page) -> None:
    """Paper cannot scroll, and one box that stuck out would shrink every page."""
    page.evaluate("""() => {
        const boxes = document.querySelectorAll(
            "div.math, .too-wide, .cell_output .output, .pst-scrollable-table-container");
        const scales = [...boxes].map(box => [box, box.clientWidth / box.scrollWidth]);
        for (const [box, scale] of scales) if (scale < 1) box.style.zoom = scale * 0.99;
    }""")


def number_contents(page: Page, draft: bytes) -> None:
    """Chromium cannot refer to a page by number, so read the numbers from a first printing."""
    reader = PdfReader(BytesIO(draft))
    numbers = {
        name.lstrip("/"): reader.get_destination_page_number(place) + 1
        for name, place in reader.named_destinations.items()
    }
    page.evaluate(
        """numbers => document.querySelectorAll(".book-contents > a").forEach(link => {
            link.querySelector(".page-number").textContent = numbers[link.hash.slice(1)];
        })""",
        numbers,
    )


def print_book(chromium: Browser, site: Path, names: list[str]) -> bytes:
    html = joined(site, names)
    size = {"width": TEXT_WIDTH, "height": 900}
    with browser.serve(site) as url, chromium.new_page(viewport=size) as page:
        address = f"{url}book/whole-book.html"
        page.route(address, lambda route: route.fulfill(body=html, content_type="text/html"))
        page.emulate_media(media="print", color_scheme="light")
        browser.visit(page, address)
        if faults := browser.broken_maths(page):
            raise SystemExit("\n".join(["The PDF's maths is not typeset:", *faults[:10]]))
        pair_frames(page)
        shrink_wide_boxes(page)
        paper = {"prefer_css_page_size": True, "print_background": True}
        number_contents(page, page.pdf(**paper))
        return page.pdf(**paper, outline=True, tagged=True)


def main() -> None:
    if not (SITE / "index.html").exists():
        raise SystemExit(f"There is no built book in {SITE}. Run `make book` first.")
    with browser.chromium() as chromium:
        pdf = print_book(chromium, SITE, pages())
    target = SITE.parent / "fuzzyor.pdf"
    target.write_bytes(pdf)
    print(f"{target}: {len(PdfReader(target).pages)} pages")


if __name__ == "__main__":
    main()
