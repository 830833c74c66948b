"""Text that stays text in LaTeX, whatever a user put in it."""

import re
import unicodedata
from functools import lru_cache

_TEXT = {
    **{char: "\\" + char for char in "&%$#_{}"},
    **{char: f"{{{char}}}" for char in "[]*-"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}",
    "–": r"\textendash{}",
    "—": r"\textemdash{}",
    "…": r"\ldots{}",
    "‘": r"\textquoteleft{}",
    "’": r"\textquoteright{}",
    "“": r"\textquotedblleft{}",
    "”": r"\textquotedblright{}",
    "\u00a0": "~",
}
_MATHS = {
    "−": "-",
    "×": r"\times",
    "·": r"\cdot",
    "→": r"\rightarrow",
    "←": r"\leftarrow",
    "↔": r"\leftrightarrow",
    "≤": r"\leq",
    "≥": r"\geq",
    "≠": r"\neq",
    "≈": r"\approx",
    "±": r"\pm",
    "∞": r"\infty",
    "⊕": r"\oplus",
    "⊖": r"\ominus",
    "⊟": r"\boxminus",
    "⊗": r"\otimes",
    "✓": r"\checkmark",
    "★": r"\bigstar",
    "Σ": r"\Sigma",
    "Δ": r"\Delta",
    "α": r"\alpha",
    "δ": r"\delta",
    "ε": r"\varepsilon",
    "θ": r"\theta",
    "λ": r"\lambda",
    "μ": r"\mu",
    "φ": r"\varphi",
}
_TABLE = str.maketrans(_TEXT | {char: rf"\ensuremath{{{name}}}" for char, name in _MATHS.items()})


@lru_cache(maxsize=4096)  # a cell's text recurs in frame after frame
def escape(text: str) -> str:
    """Escape plain text. A hyphen that starts a number becomes a minus sign."""
    text = re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]", " ", unicodedata.normalize("NFC", text))
    return re.sub(r"(?<![\w)])-(?=\d)", "−", text).translate(_TABLE)


def formula(text: str) -> str:
    """Escape a formula's text, and lower its subscripts."""
    pieces = re.split(r"_\{([^}]*)\}", text)
    return "".join(
        rf"\textsubscript{{{escape(x)}}}" if k % 2 else escape(x) for k, x in enumerate(pieces)
    )


def fallbacks(body: str) -> str:
    """Let pdfLaTeX print the code of any character that it lacks, where it would have stopped."""
    rare = sorted({char for char in body if not char.isascii()})
    return "".join(
        rf"\ifcsname u8:\detokenize{{{char}}}\endcsname\else"
        rf"\DeclareUnicodeCharacter{{{ord(char):04X}}}{{{{[U+{ord(char):04X}]}}}}\fi" + "\n"
        for char in rare
    )
