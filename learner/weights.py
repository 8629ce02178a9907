"""What each cue adds to the logarithm of a vote's weight.

One set serves every language. `python -m benchmarks.accuracy.fitting` fitted it by maximum
likelihood, on training tables of 26 languages; run it again after changing a cue. Where languages
differ, in which traits matter, `learner.likeness` learns that from each language's own tables.
"""

from collections.abc import Iterable

WEIGHTS = {
    "last symbol": -0.08,
    "last two symbols": 0.33,
    "last three symbols": 0.02,
    "last four symbols": 0.23,
    "last five symbols": 0.34,
    "last vowel": 0.16,
    "last two vowels": 0.23,
    "last consonant": -0.22,
    "kind of last symbol": 0.25,
    "skeleton of the end": 0.02,
    "first symbol": 0.31,
    "first two symbols": 0.28,
    "first three symbols": 0.48,
    "skeleton of the start": -0.16,
    "whole skeleton": 0.44,
    "all vowels": 0.12,
    "number of vowels": 0.06,
    "number of words": -1.07,
    "capital": -0.12,
    "end of citation form": 0.47,
    "longer end of citation form": 0.71,
    "part of speech": 0.03,
    "inherent features": 2.00,
    "paradigm": 2.00,
    "expected agreement": 3.83,
    "agreement": -0.53,
    "relevant agreement": 0.70,
    "relevant disagreement": -1.79,
    "full agreement": 1.28,
    "reliability": -0.57,
    "unreliability": -1.04,
    "from citation form": -0.51,
    "number of models": -0.51,
    "distance of cells": -1.26,
    "removed": -0.44,
    "added": 0.56,
    "nothing removed": -0.32,
    "no change": 0.40,
    "inner changes": 0.22,
    "shifted": -1.00,
    "skipped": -2.26,
    "context at the end": -0.28,
    "context at the start": 0.08,
    "other junction": -0.47,
    "proportion": 1.06,
    "tags changed": 0.21,
    "tags apart": -0.13,
    "odd pair": 0.62,
    "odd triple": 0.41,
    "unseen pairs": -0.32,
    "vowel harmony": 0.35,
    "odd vowel pair": 0.23,
    "sources": 1.13,
    "known form": -0.38,
    "none": 2.48,
}


def weights_of(cues: Iterable[str]) -> list[float]:
    return [WEIGHTS.get(cue, 0.0) for cue in cues]
