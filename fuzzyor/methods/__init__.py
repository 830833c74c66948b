"""The algorithms. Each is written once, as a generator of immutable steps."""
