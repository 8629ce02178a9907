"""The weights of the log-linear model by which `ranking` scores the explanations of a word.

A weight is what one unit of a predictor adds to an explanation's log odds. A weight of -4 for
"answered" makes a correction about 55 times less likely if a speaker gave the cell's present form.
"""

# Set by reasoning, because words that are weighed one at a time never show these predictors.
SET = {
    "answered": -4.0,
    "look-alike": 20.0,
    "seen in the text": 1.0,
    "typo among cells": -1.0,
    "typo beside its form": 1.0,
    "typo in a little-known text": -1.0,
    "typo of accents": 2.0,
    "typo repeated": -2.0,
}

# What `python -m benchmarks.diagnosis.tuning` prints.
FITTED = {
    "accent at the edge": 0.64,
    "accent inside": -0.07,
    "change at the boundary": 0.61,
    "consonant added at the edge": -2.16,
    "consonant added inside": -3.72,
    "consonant changed at the edge": -3.14,
    "consonant changed inside": -3.91,
    "consonant lost at the edge": -3.54,
    "consonant lost inside": -3.76,
    "correction": 3.92,
    "deep edits": -1.84,
    "edit at the uninflected end": -2.59,
    "edits": -0.51,
    "affix length": 0.43,
    "affix": 0.36,
    "guess": 0.34,
    "length": 0.24,
    "lexicon": 0.31,
    "new word": -1.71,
    "prediction is listed": 0.42,
    "prediction is the lemma": -1.63,
    "prediction is usual": -0.14,
    "prediction looks odd": 0.16,
    "same affix": -0.39,
    "stem kept": 0.47,
    "stem length": 0.34,
    "typo edits": -4.46,
    "typo in a long word": 1.97,
    "typo": -2.21,
    "typo, with experience": 0.14,
    "unknown edits": 1.21,
    "unknown edits, with experience": -0.52,
    "unknown affix": -1.17,
    "unknown pattern": -2.29,
    "usual for the cell": 0.52,
    "usual pattern": -0.19,
    "vowel added at the edge": -0.90,
    "vowel added inside": -3.01,
    "vowel changed at the edge": -1.37,
    "vowel changed inside": -2.54,
    "vowel lost at the edge": -0.79,
    "vowel lost inside": -0.07,
}

WEIGHTS = FITTED | SET
