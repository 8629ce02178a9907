"""What each feature of analogy adds to the logarithm of a form's weight.

One set serves every language. Where languages differ, in which traits matter,
`learner.analogy.similarity` learns that from each language's own tables.
"""

from collections.abc import Iterable

FITTED = {
    "similarity": 3.88,
    "agreement on known cells": -1.11,
    "agreement on relevant cells": 2.05,
    "disagreement on relevant cells": -0.86,
    "agreement on all known cells": 2.19,
    "unreliability of source cell": -1.65,
    "distance from source cell": -2.98,
    "citation form beside known forms": -0.12,
    "number of exemplars": 0.38,
    "symbols removed": 0.64,
    "symbols added": 0.34,
    "other symbol at seam": -0.29,
    "other kind at seam": -0.49,
    "other vowel removed": -1.75,
    "inner changes made": 0.74,
    "inner changes with other neighbours": -0.52,
    "inner changes shifted": -0.82,
    "inner changes impossible": -1.94,
    "inner changes skipped": -3.06,
    "odds of inner changes": 0.21,
    "inner changes borrowed": -2.90,
    "size of group": -0.36,
    "share of all": 0.59,
    "share by last symbol": 0.93,
    "share by last two symbols": 0.49,
    "share by last three symbols": 0.69,
    "share by last four symbols": 0.84,
    "share by last vowel": 0.42,
    "share by last two vowels": 0.32,
    "share by harmony class": 0.54,
    "share by first two symbols": 0.21,
    "share by skeleton of the end": 0.50,
    "share by whole skeleton": 0.59,
    "proportion within the word": -0.59,
    "log probability": 0.09,
    "rarest pair": 0.61,
    "rarest triple": 0.21,
    "rarest vowel pair": 0.40,
    "share of source cells": 1.71,
    "some form is right": -0.73,
    "log of total weight": 0.51,
}
"""Exactly as `python -m benchmarks.accuracy.fitting` prints them: fitted by maximum likelihood on
the training tables of 26 languages. Run it again after changing a feature."""

SET_BY_JUDGEMENT = {"same inherent features": 2.0, "other paradigm": -3.0}
"""Not fitted, as that data has no paradigms and next to no inherent features. They are large so
that what a person said about a word outweighs any likeness of letters."""

WEIGHTS = FITTED | SET_BY_JUDGEMENT


def weights_of(features: Iterable[str]) -> list[float]:
    return [WEIGHTS[feature] for feature in features]
