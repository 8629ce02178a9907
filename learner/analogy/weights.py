"""What each feature of analogy adds to the logarithm of a form's weight.

One set serves every language. Where languages differ, in which traits matter,
`learner.analogy.similarity` learns that from each language's own tables.
"""

from collections.abc import Iterable

FITTED = {
    "similarity": 3.81,
    "agreement on known cells": -1.07,
    "agreement on relevant cells": 2.15,
    "disagreement on relevant cells": -0.77,
    "agreement on all known cells": 2.21,
    "unreliability of source cell": -1.63,
    "distance from source cell": -2.72,
    "citation form beside known forms": 0.26,
    "number of exemplars": 0.26,
    "symbols removed": 0.63,
    "symbols added": 0.44,
    "other symbol at seam": -0.26,
    "other kind at seam": -0.47,
    "other vowel removed": -1.77,
    "inner changes made": 0.91,
    "inner changes with other neighbours": -0.48,
    "inner changes shifted": -0.82,
    "inner changes impossible": -1.99,
    "inner changes skipped": -3.12,
    "odds of inner changes": 0.12,
    "inner changes borrowed": -2.76,
    "size of group": -0.37,
    "share of all": 0.57,
    "share by last symbol": 0.91,
    "share by last two symbols": 0.49,
    "share by last three symbols": 0.67,
    "share by last four symbols": 0.83,
    "share by last vowel": 0.40,
    "share by last two vowels": 0.32,
    "share by harmony class": 0.57,
    "share by first two symbols": 0.20,
    "share by skeleton of the end": 0.53,
    "share by whole skeleton": 0.60,
    "proportion within the word": -0.51,
    "log probability": 0.14,
    "rarest pair": 0.51,
    "rarest triple": 0.15,
    "rarest vowel pair": 0.38,
    "share of source cells": 1.57,
    "some form is right": -0.91,
    "log of total weight": 0.54,
}
"""Exactly as `python -m benchmarks.accuracy.fitting` prints them: fitted by maximum likelihood on
the training tables of 26 languages. Run it again after changing a feature."""

SET_BY_JUDGEMENT = {"same inherent features": 2.0, "other paradigm": -3.0}
"""Not fitted, as that data has no paradigms and next to no inherent features. They are large so
that what a person said about a word outweighs any likeness of letters."""

WEIGHTS = FITTED | SET_BY_JUDGEMENT


def weights_of(features: Iterable[str]) -> list[float]:
    return [WEIGHTS[feature] for feature in features]
