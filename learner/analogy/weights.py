"""What each feature of analogy adds to the logarithm of a form's weight.

One set serves every language. Where languages differ, in which traits matter,
`learner.analogy.similarity` learns that from each language's own tables.
"""

from collections.abc import Iterable

FITTED = {
    "similarity": 3.75,
    "agreement on known cells": -1.07,
    "agreement on relevant cells": 2.18,
    "disagreement on relevant cells": -0.75,
    "agreement on all known cells": 2.20,
    "unreliability of source cell": -1.63,
    "distance from source cell": -2.76,
    "citation form beside known forms": 0.26,
    "number of exemplars": 0.21,
    "symbols removed": 0.63,
    "symbols added": 0.44,
    "other symbol at seam": -0.26,
    "other kind at seam": -0.48,
    "other vowel removed": -1.79,
    "inner changes made": 0.91,
    "inner changes with other neighbours": -0.48,
    "inner changes shifted": -0.83,
    "inner changes impossible": -1.99,
    "inner changes skipped": -3.12,
    "odds of inner changes": 0.13,
    "inner changes borrowed": -2.74,
    "size of group": -0.38,
    "share of all": 0.59,
    "share by last symbol": 0.92,
    "share by last two symbols": 0.49,
    "share by last three symbols": 0.68,
    "share by last four symbols": 0.83,
    "share by last vowel": 0.40,
    "share by last two vowels": 0.33,
    "share by harmony class": 0.58,
    "share by first two symbols": 0.21,
    "share by skeleton of the end": 0.53,
    "share by whole skeleton": 0.61,
    "proportion within the word": -0.60,
    "log probability": 0.14,
    "rarest pair": 0.51,
    "rarest triple": 0.15,
    "rarest vowel pair": 0.38,
    "share of source cells": 1.55,
    "some form is right": -1.80,
    "log of total weight": 0.52,
    "share of the leader": 1.38,
}
"""Exactly as `python -m benchmarks.accuracy.fitting` prints them: fitted by maximum likelihood on
the training tables of 26 languages. Run it again after changing a feature."""

SET_BY_JUDGEMENT = {"same inherent features": 2.0, "other paradigm": -3.0}
"""Not fitted, as that data has no paradigms and next to no inherent features. They are large so
that what a person said about a word outweighs any likeness of letters."""

WEIGHTS = FITTED | SET_BY_JUDGEMENT


def weights_of(features: Iterable[str]) -> list[float]:
    return [WEIGHTS[feature] for feature in features]
