"""What the methods work on: fuzzy numbers, rankings, problems, plans and solutions."""
