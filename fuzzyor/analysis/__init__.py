"""Judging an answer: checking a plan, and asking how sure its optimum is."""
