"""Fuzzy assignment and transportation problems, solved step by step."""

from fuzzyor.model.errors import InputError
from fuzzyor.model.numbers import Difference, FuzzyNumber
from fuzzyor.model.plans import Plan
from fuzzyor.model.problems import Assignment, Transportation
from fuzzyor.model.ranking import Ranking, rank
from fuzzyor.model.solutions import Solution

__version__ = "0.1.0"
