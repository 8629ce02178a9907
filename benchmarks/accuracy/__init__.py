"""How often predictions are right, on the CoNLL-SIGMORPHON 2017 data. See docs/benchmarks.md."""
