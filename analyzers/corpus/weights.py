"""How much each cue counts for an explanation, as a logarithm of its odds."""

# Set by reasoning, because words that are weighed one at a time never show these cues.
SET = {
    "answered": -4.0,
    "look-alike": 20.0,
    "seen in the text": 1.0,
    "typo among cells": -1.0,
    "typo beside its form": 1.0,
    "typo repeated": -2.0,
}

FITTED = {
    "changed at a still end": -5.0,
    "correction": 0.0,
    "deep in the lemma": -1.0,
    "depth 0": 0.0,
    "depth 1": 0.0,
    "depth 2": 0.0,
    "depth 3": -3.0,
    "depth 4": -6.0,
    "edits": -0.5,
    "ending of the cell": 0.7,
    "guess": 1.0,
    "lemma lost": -0.3,
    "length": 0.0,
    "lexicon": 1.0,
    "new word": 1.0,
    "prediction is listed": 0.0,
    "prediction is the lemma": -2.0,
    "prediction is usual": -0.3,
    "same but for accents": 1.0,
    "typo": -2.0,
    "typo edits": -5.5,
    "typo of accents": 3.0,
    "unknown alternations": -1.0,
    "unknown shift": 0.0,
    "usual for the cell": 0.3,
    "usual shift": 0.2,
}

WEIGHTS = FITTED | SET
