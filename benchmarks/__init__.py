"""Measurements of accuracy and speed.

The methods and the figures are in docs/benchmarks.md, docs/accuracy-on-texts.md and docs/speed.md.
"""
