"""How long a speaker waits at a real server: for a save, for other words, and for a page."""
