"""Frames as self-contained HTML, which needs no kernel, no server and no other file."""

from collections.abc import Mapping, Sequence
from functools import cache
from html import escape
from importlib.resources import files

from fuzzyor.views.frames import Frame
from fuzzyor.views.html.blocks import blocks_html, prose, sizes

BUTTONS = {
    "first": ("First step", "M5 4h2v12H5zM16 4v12l-8-6z"),
    "back": ("Previous step", "M13 3.5L14.5 5l-5 5 5 5-1.5 1.5L6.5 10z"),
    "next": ("Next step", "M7 3.5L5.5 5l5 5-5 5L7 16.5l6.5-6.5z"),
    "last": ("Last step", "M13 4h2v12h-2zM4 4v12l8-6z"),
}


@cache
def asset(name: str) -> str:
    """Return a style sheet or script of ours, on as few lines as it needs."""
    text = (files("fuzzyor.views") / "assets" / name).read_text(encoding="utf-8")
    lines = (line.strip() for line in text.splitlines())
    kept = [line for line in lines if line and not line.startswith(("/*", "//"))]
    return ("" if name.endswith(".css") else "\n").join(kept)


def styles() -> str:
    return f"<style data-fuzzyor>{asset('frames.css')}</style>"


def script() -> str:
    return f"<script data-fuzzyor>{asset('player.js')}</script>"


def frame_html(frame: Frame, number: int | None = None, attributes: str = "") -> str:
    """Draw one frame. It needs `styles` on the page, and an ancestor of the class "fo"."""
    counter = "" if number is None else f'<span class="fo-number">{number}. </span>'
    return (
        f'<div class="fo-frame"{attributes}><p class="fo-say"><b>{counter}{escape(frame.title)}</b>'
        f' {prose(frame.sentence)}</p><div class="fo-body">{blocks_html(frame.blocks)}</div></div>'
    )


def box_attributes(frames: Sequence[Frame], classes: str = "") -> str:
    """Style a box so that its tables keep one size, and MathJax leaves users' text alone."""
    return (
        f'class="{f"fo tex2jax_ignore mathjax_ignore {classes}".strip()}" style="{sizes(frames)}"'
    )


def still_html(frames: Sequence[Frame], numbered: bool = False) -> str:
    """Draw frames one after another."""
    drawn = (frame_html(frame, k if numbered else None) for k, frame in enumerate(frames, 1))
    return f"<div {box_attributes(frames, 'fo-still')}>{''.join(drawn)}</div>"


def player_html(frames: Sequence[Frame], solver_options: str = "") -> str:
    """Draw a step-through. It comes alive wherever `script` has run, before or after."""
    buttons = "".join(
        f'<button type="button" data-go="{name}" aria-label="{label}" title="{label}"'
        f' aria-disabled="{str(name in ("first", "back")).lower()}">'
        f'<svg viewBox="0 0 20 20" aria-hidden="true"><path d="{icon}"/></svg></button>'
        for name, (label, icon) in BUTTONS.items()
    )
    drawn = (frame_html(frame, k, " data-current" * (k == 1)) for k, frame in enumerate(frames, 1))
    link = f' data-solver="{escape(solver_options)}"' if solver_options else ""
    return (
        f'<fo-steps {box_attributes(frames)} role="group" aria-label="Step-through" tabindex="0"'
        f'{link}><div class="fo-controls">{buttons}'
        '<button type="button" data-go="play">Play</button>'
        f'<input type="range" min="1" max="{len(frames)}" value="1" aria-label="Step" '
        f'autocomplete="off"><span class="fo-count">1 / {len(frames)}</span></div>'
        f'<div class="fo-stage">{"".join(drawn)}</div>'
        '<p class="fo-aloud" aria-live="polite"></p></fo-steps>'
    )


def sliders_html(
    sliders: Mapping[str, Sequence[str]],
    frames: Mapping[tuple[int, ...], Frame],
    start: tuple[int, ...],
) -> str:
    """Draw one frame for each setting of some sliders, given by name with their stops' labels."""
    controls = "".join(
        f'<label><span>{escape(name)}</span><input type="range" min="0" max="{len(stops) - 1}" '
        f'value="{at}" aria-valuetext="{escape(stops[at])}" autocomplete="off" '
        f'data-stops="{escape(chr(10).join(stops))}"><span>{escape(stops[at])}</span></label>'
        for (name, stops), at in zip(sliders.items(), start, strict=True)
    )
    drawn = (
        frame_html(
            frame, None, f' data-at="{",".join(map(str, at))}"{" data-current" * (at == start)}'
        )
        for at, frame in frames.items()
    )
    return (
        f'<fo-sliders {box_attributes(list(frames.values()))} role="group" aria-label="Sliders">'
        f'<div class="fo-dials">{controls}</div><div class="fo-stage">{"".join(drawn)}</div>'
        '<p class="fo-aloud" aria-live="polite"></p></fo-sliders>'
    )


def page_html(title: str, body: str) -> str:
    """Wrap HTML from this module in a page of its own."""
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<title>{escape(title)}</title><link rel="icon" href="data:,">'
        f"<style>{asset('page.css')}</style>{styles()}</head>\n"
        f"<body><main><h1>{escape(title)}</h1>\n{body}\n</main>{script()}</body></html>\n"
    )
