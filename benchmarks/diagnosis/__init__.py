"""How well misses in a text are diagnosed. docs/texts.md has the method and the figures."""
