"""Context templates: which parts of an action's context are counted together.

A template names fields of `actions.Context`, and perhaps `pos` and `cell`. Under `cell run_frame
zone`, the exemplars that have the same cell, and have written the same consonants so far, say what
comes next. Under `vowel`, all exemplars say which vowel follows the last one.
"""

import numpy as np
from numpy.typing import NDArray

from learner.arrays import Numbers
from learner.edit_model.actions import Context

FIELDS = (*Context._fields, "pos", "cell")

# Under these, each action counts for itself.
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
    "cell to_start run doing",
)
PROPOSING = 11
"""The first so many of `EXACT` propose the actions that are worth scoring."""
# Under these, writing any vowel counts as one action.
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
# Under these, only the choice among vowels counts.
VOCALIC = (
    "vowel",
    "vowels",
    "before1",
    "vowel before1",
    "vowel run_frame",
    "vowel frame2",
    "last_vowel run_frame",
    "last_vowel vowel",
)
SCORED = (*EXACT, *FRAMED, *VOCALIC)
# Where these have next to nothing but keeping, a symbol is kept without scoring any action.
ALERTING = (
    "ahead_shape to_end doing",
    "ahead1 vowels_to_end doing",
    "behind ahead2 doing",
    "ending doing",
)
PLAIN = (*SCORED, *ALERTING)
# Counted once for each tag of the cell: the first two as `EXACT` are, the rest as `FRAMED`.
BY_TAG = (
    "run zone doing",
    "ending run doing",
    "run_frame zone",
    "frame1 edge",
    "frame2 edge",
    "frame3 edge",
)
EXACT_BY_TAG = 2
# Counted over all cells, each weighed by how many tags it shares with the target.
NEARBY = ("run zone doing", "run_frame zone", "frame2 edge", "ending run doing")

_ALL = (*PLAIN, *BY_TAG, *NEARBY)
# A key is a random linear combination of a template's fields, so that all keys are one product of
# matrices. Values are numbered below 2**20, so a sum of 16 products is exact in a float.
_FACTORS = np.random.RandomState(0).randint(1, 1 << 29, (len(FIELDS) + 2, len(_ALL)))
_USED = np.array([[field in template.split() for template in _ALL] for field in FIELDS])
_MATRIX = (_FACTORS[:-2] * _USED).astype(np.float64)
_BY_TAG = slice(len(PLAIN), len(PLAIN) + len(BY_TAG))


def keys(values: NDArray[np.float64], tags: Numbers) -> tuple[Numbers, Numbers, Numbers]:
    """For rows of numbered `FIELDS` and tags, a key for what each template sees.

    They come as those of `PLAIN`, of `BY_TAG` (0 for the tag 0, which pads a row) and of `NEARBY`.
    """
    sums = (values @ _MATRIX).astype(np.int64) + _FACTORS[-2]
    by_tag = sums[None, :, _BY_TAG] + tags.T[:, :, None] * _FACTORS[-1, _BY_TAG]
    return sums[:, : len(PLAIN)], by_tag * (tags.T[:, :, None] > 0), sums[:, _BY_TAG.stop :]
