"""Running a course: practice, problems made to order, handouts and marks."""
