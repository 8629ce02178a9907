"""The ways of looking at a move: which circumstances count, and which moves count as the same.

Under `cell run_frame zone`, the models that have the same cell, and have written the same
consonants so far, say what comes next. Under `vowel`, all models say which vowel follows the last.
"""

import numpy as np
from numpy.typing import NDArray

from learner.edit_model.actions import Circumstances

FIELDS = (*Circumstances._fields, "pos", "cell")

# Each move counts for itself.
EXACT = (
    "doing zone",
    "before1 zone",
    "before2 edge",
    "run zone",
    "ahead2 doing",
    "ending run",
    "word at run",
    "cell ending run doing",
    "cell ahead1 vowels_to_end doing",
    "cell run zone",
    "cell before1 edge",
    "before3",
    "ahead1 doing zone",
    "behind ahead2 doing",
    "ending behind run",
    "end1 run to_end pos",
    "end2 run to_end pos",
    "end3 run to_end",
    "end3 run zone doing",
    "kept run zone",
    "start to_start run doing",
    "before1 ahead1 doing",
    "before2 ahead1 doing",
    "before1 ahead2 doing",
    "cell end2 run to_end",
    "cell before2 edge",
    "cell kept run zone",
    "cell vowel run zone",
    "cell last_vowel run zone",
    "cell harmony run zone",
    "cell to_start run doing",
)
SUGGESTING = 11
"""The first so many of `EXACT` propose the moves that are worth weighing."""
# All vowels count as one.
FRAMED = (
    "run_frame zone",
    "before_shape zone run_size",
    "cell run_frame zone",
    "cell kept_shape run_frame zone",
    "cell frame1 edge",
    "cell frame2 edge",
    "frame3 edge",
    "end_shape run_frame to_end",
    "kept_shape run_frame zone",
    "cell end_shape run_frame to_end doing",
    "before_shape ahead1 doing",
)
ECHOING = 5
"""The first so many of `FRAMED` also say how often the last symbol or vowel is written again."""
# All writing counts as one.
ROUGH = (
    "ending doing",
    "ending behind doing pos",
    "to_end doing pos",
    "to_start doing",
    "ahead_shape to_end doing",
    "ahead1 vowels_to_end doing",
    "word at doing",
    "cell to_end doing",
)
# Only the choice among vowels counts.
VOCALIC = (
    "vowel",
    "vowels",
    "harmony",
    "before1",
    "vowel before1",
    "vowel run_frame",
    "vowel frame2",
    "harmony run_frame",
    "last_vowel run_frame",
    "last_vowel vowel",
)
PLAIN = (*EXACT, *FRAMED, *ROUGH, *VOCALIC)
# Looked at once for each tag of the cell: the first two exactly, the rest framed.
BY_TAG = (
    "run zone doing",
    "ending run doing",
    "run_frame zone",
    "frame1 edge",
    "frame2 edge",
    "frame3 edge",
)
EXACT_BY_TAG = 2
# Looked at in all cells, each weighed by how many tags it shares with the target.
NEARBY = ("run zone doing", "run_frame zone", "frame2 edge", "ending run doing")
# Where these have next to nothing but keeping, a symbol is kept without further thought.
ALERTING = (
    "ahead_shape to_end doing",
    "ahead1 vowels_to_end doing",
    "behind ahead2 doing",
    "ending doing",
)

_VIEWS = (*PLAIN, *BY_TAG, *NEARBY)
# Values are numbered below 2**20, so a sum of 16 products is exact in a float.
_FACTORS = np.random.RandomState(0).randint(1, 1 << 29, (len(FIELDS) + 2, len(_VIEWS)))
_USED = np.array([[field in view.split() for view in _VIEWS] for field in FIELDS])
_MATRIX = (_FACTORS[:-2] * _USED).astype(np.float64)
_BY_TAG = slice(len(PLAIN), len(PLAIN) + len(BY_TAG))

Keys = NDArray[np.int64]


def keys(values: NDArray[np.float64], tags: Keys) -> tuple[Keys, Keys, Keys]:
    """For rows of numbered `FIELDS` and tags, a number for what each view sees: plain ones, those
    by tag (0 for the tag 0, which pads a row), and nearby ones."""
    sums = (values @ _MATRIX).astype(np.int64) + _FACTORS[-2]
    by_tag = sums[None, :, _BY_TAG] + tags.T[:, :, None] * _FACTORS[-1, _BY_TAG]
    return sums[:, : len(PLAIN)], by_tag * (tags.T[:, :, None] > 0), sums[:, _BY_TAG.stop :]
