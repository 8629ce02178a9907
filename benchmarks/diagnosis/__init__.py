"""How well misses in a text are diagnosed. See docs/accuracy-on-texts.md."""
