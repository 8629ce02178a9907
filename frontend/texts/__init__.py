"""Pages for texts: coverage, suggestions, reading, and regression checks."""
