"""Build a few pages with the book's real configuration, and look at them.

python tools/preview.py book/03-hungarian.ipynb --out /tmp/preview [--shots]
"""

import argparse
import json
import re
import subprocess
import sys
from io import BytesIO
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from tools import browser

ROOT = Path(__file__).resolve().parents[1]
FRONT, BIBLIOGRAPHY = "book/welcome", "book/bibliography"
WARNING = re.compile(r"\b(WARNING|ERROR|CRITICAL|SEVERE)\b:")
UNRESOLVED = re.compile(
    r"undefined label|unknown document|reference target not found|term not in glossary"
    r"|label '.*' not found|equation not found|Unknown source document"
)
TILE_HEIGHT = 1500


def build(pages: list[str], out: Path) -> bool:
    """Build into out/_build/html. A reference to a page that is left out is only reported."""
    chapters = [page for page in pages if page not in (FRONT, BIBLIOGRAPHY)]
    parts = [{"numbered": 2, "chapters": [{"file": page} for page in chapters]}] if chapters else []
    parts.append({"chapters": [{"file": BIBLIOGRAPHY}]})
    toc = out / "_toc.yml"
    toc.write_text(json.dumps({"format": "jb-book", "root": FRONT, "parts": parts}))
    jupyter_book = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()"]
    command = [*jupyter_book, "build", ROOT, "--toc", toc, "--path-output", out, "--all", "-q"]
    run = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")

    is_clean = run.returncode == 0
    for line in re.sub(r"\x1b\[[\d;]*m", "", run.stderr).splitlines():
        if line.startswith("[IPKernelApp]"):  # each kernel's notice about its own connection
            continue
        if not UNRESOLVED.search(line):
            print(line)
            is_clean = is_clean and not WARNING.search(line)
        elif FRONT in pages or "welcome.md" not in line:
            print(f"not in this preview: {line.replace('WARNING: ', '')}")
    return is_clean


def inspect(page: Page, url: str, stem: Path) -> list[str]:
    """Photograph one page in all four views, with solutions open, and list its faults."""
    faults = browser.watch(page)
    browser.visit(page, url)
    print(f"{stem.name}: first load {browser.bytes_loaded(page) / 1e6:.2f} MB of 2 MB")
    faults += browser.broken_maths(page)
    browser.unfold(page, "details.solution")
    page.add_style_tag(content="#pst-back-to-top { display: none !important }")
    for width, size in (("wide", browser.WIDE), ("phone", browser.PHONE)):
        for theme in ("light", "dark"):
            browser.set_view(page, size, theme)
            faults += browser.sideways_scroll(page)
            if width == "phone":
                faults += browser.axe_faults(page, ["color-contrast"] if theme == "dark" else None)
            photograph(page, f"{stem}-{width}-{theme}", columns=1 if width == "wide" else 4)
    return list(dict.fromkeys(faults))


def photograph(page: Page, name: str, columns: int) -> None:
    """Cut the page into tiles. A phone's narrow strips go side by side, read left to right."""
    width, height = page.viewport_size["width"], page.evaluate("document.body.scrollHeight")
    for number, start in enumerate(range(0, height, TILE_HEIGHT * columns), start=1):
        length = min(TILE_HEIGHT * columns, height - start)
        clip = {"x": 0, "y": start, "width": width, "height": length}
        shot = Image.open(BytesIO(page.screenshot(full_page=True, clip=clip, timeout=120_000)))
        tile = Image.new("RGB", ((width + 10) * columns - 10, min(TILE_HEIGHT, length)), "grey")
        for column in range(columns):
            tile.paste(shot, ((width + 10) * column, -TILE_HEIGHT * column))
        tile.save(f"{name}-{number:02}.png", compress_level=1)


def main() -> int:
    parser = argparse.ArgumentParser(description="Build a few pages of the book, and check them.")
    parser.add_argument("pages", nargs="+", type=Path, metavar="PAGE")
    parser.add_argument("--out", required=True, type=Path, metavar="DIR")
    parser.add_argument("--shots", action="store_true", help="take screenshots and list faults")
    arguments = parser.parse_args()
    for path in arguments.pages:
        if not (path.is_file() and path.resolve().is_relative_to(ROOT / "book")):
            parser.error(f"{path} is not a page in book/")
    pages = [p.resolve().relative_to(ROOT).with_suffix("").as_posix() for p in arguments.pages]
    out = arguments.out.resolve()
    site, shots = out / "_build/html", out / "shots"
    shots.mkdir(parents=True, exist_ok=True)

    is_clean = build(pages, out)
    print(f"{'Built' if is_clean else 'FAILED, see above'}: {site}")
    if arguments.shots and all((site / f"{name}.html").exists() for name in pages):
        with browser.serve(site) as url, browser.chromium() as chromium:
            for name in pages:
                for old in shots.glob(f"{Path(name).name}-*-*-??.png"):
                    old.unlink()
                with chromium.new_page(viewport=browser.WIDE) as page:
                    faults = inspect(page, f"{url}{name}.html", shots / Path(name).name)
                print("\n".join(faults) or "No faults.")
                is_clean = is_clean and not faults
        print(f"Screenshots: {shots}")
    return 0 if is_clean else 1


if __name__ == "__main__":
    sys.exit(main())
