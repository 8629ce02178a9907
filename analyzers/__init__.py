"""Finite-state analyzers: load a `.boas` file, then analyse, generate and suggest.

    analyzer = analyzers.load("polish.boas")
    analyzer.analyze("moście")            # most+N+LOC+SG
    analyzer.analyze_text("Na moście.")   # each word, with its place and analyses
    analyzer.forms("most", "N;LOC;SG")    # ["moście"]
    analyzer.near("mościr")               # moście, at distance 1

Nothing here needs Django, and only `analyzers.compiling` needs pynini.
"""

from analyzers.errors import AnalyzerError
from analyzers.lookup.analyzer import Analysis, Analyzer, NearMiss, TextWord, load
from analyzers.lookup.near import MAX_DISTANCE
from learner.display.glossing import Gloss

__all__ = [
    "MAX_DISTANCE",
    "Analysis",
    "Analyzer",
    "AnalyzerError",
    "Gloss",
    "NearMiss",
    "TextWord",
    "load",
]
