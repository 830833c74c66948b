"""Homework: setting it from a course file and a roster, and marking what comes back."""
