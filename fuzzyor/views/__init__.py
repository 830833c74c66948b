"""Showing things: steps become neutral frames, and each format draws frames."""
