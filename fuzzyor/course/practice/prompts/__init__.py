"""Putting each question to a student. A prompt shows the work so far, and never its own answer."""

from fuzzyor.course.practice.prompts import hungarian, modi, starts  # noqa: F401 (they register)
from fuzzyor.course.practice.prompts.prompt import Prompt, prompt_of

__all__ = ["Prompt", "prompt_of"]
