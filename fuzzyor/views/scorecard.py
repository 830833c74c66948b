"""The papers' scorecard as one table, narrow enough for a phone."""

from collections.abc import Mapping, Sequence
from html import escape

from fuzzyor.papers.scorecard import Check
from fuzzyor.views.html import box_attributes, styles
from fuzzyor.views.html.blocks import prose

_STYLE = (
    "<style>.fo.fo.fo.fo .fo-score{width:100%;table-layout:fixed;max-width:44em}"
    ".fo.fo.fo.fo .fo-score :is(td,th){padding-right:.7em;overflow-wrap:break-word}"
    ".fo.fo.fo.fo .fo-score span{white-space:normal}"
    ".fo.fo.fo.fo .fo-score [scope=row]{font-weight:400}"
    ".fo.fo.fo.fo .fo-score [scope=rowgroup]{padding-top:1.2em;border-bottom:2px solid}"
    ".fo.fo.fo.fo .fo-score .explained>*{border-bottom:0;padding-bottom:0}"
    ".fo.fo.fo.fo .fo-score .why{font-size:.875em;color:var(--fo-soft);padding-left:1em}"
    ".fo-score b{color:var(--fo-red)}</style>"
)


def scorecard_html(papers: Mapping[str, Sequence[Check]]) -> str:
    """Draw each check as a row. Its reason goes on a line beneath, where there is room to read."""
    head = "".join(f'<th scope="col">{x}</th>' for x in ("Answer", "Printed", "Ours", "Same?"))
    widths = "".join(f'<col style="width:{share}%">' for share in (32, 26, 26, 16))
    groups = "".join(
        f'<tbody><tr><th scope="rowgroup" colspan="4">{escape(authors)}</th></tr>'
        f"{''.join(map(_rows, checks))}</tbody>"
        for authors, checks in papers.items()
    )
    return (
        f'{styles()}{_STYLE}<div {box_attributes([])}><table class="fo-records fo-score">'
        f"<colgroup>{widths}</colgroup><thead><tr>{head}</tr></thead>{groups}</table></div>"
    )


def _rows(check: Check) -> str:
    values = "".join(f"<td>{prose(text)}</td>" for text in check.texts)
    verdict = "✓ yes" if check.agrees else "<b>✗ no</b>"
    cells = f'<th scope="row">{escape(check.item)}</th>{values}<td>{verdict}</td>'
    if not check.why:
        return f"<tr>{cells}</tr>"
    reason = f'<td class="why" colspan="4">{prose(check.why)}</td>'
    return f'<tr class="explained">{cells}</tr><tr>{reason}</tr>'
