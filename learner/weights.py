from collections import defaultdict

WEIGHTS = defaultdict(
    float,
    {
        "last symbol": 1.0,
        "last two symbols": 1.0,
        "last three symbols": 1.0,
        "last vowel": 0.5,
        "part of speech": 2.0,
        "inherent features": 2.0,
        "paradigm": 2.0,
        "expected agreement": 3.0,
        "agreement": 2.0,
        "reliability": 4.0,
        "skipped": -2.0,
        "shifted": -1.0,
        "distance of cells": -1.0,
        "none": -2.0,
    },
)
