"""How a computed value reads in a sentence. `as_prose` runs in the chapter's kernel."""

import re
from fractions import Fraction


def as_prose(value: object) -> str:
    """Text without quotes, 2/3 for a Fraction, and a float without its rounding noise."""
    if isinstance(value, Fraction):
        from fuzzyor.model.exact import show

        return show(value)
    if isinstance(value, float):
        return f"{value + 0.0:.12g}"  # adding zero turns -0.0 into 0.0
    if type(value) in (tuple, list):
        items = ", ".join(map(as_prose, value))
        return f"({items})" if isinstance(value, tuple) else f"[{items}]"
    return str(value)


def typeset(text: str) -> str:
    """Give a negative number a true minus sign, and keep a fuzzy number on one line."""
    text = re.sub(r"(?<![^\s(\[])-(?=\d)", "−", text)
    return re.sub(r"[(\[][−\d./, ]{4,30}[)\]]", lambda m: m[0].replace(" ", "\u00a0"), text)


def printing(expression: str) -> str:
    """Code that prints an expression as prose, and leaves no name behind in the kernel."""
    return f"print(__import__('runpy').run_path({__file__!r})['as_prose'](({expression})), end='')"
