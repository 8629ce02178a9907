"""Guesses the lemma, paradigm and cell of a word that is not in the lexicon.

Start at `guessing`. It gets candidate lemmas from `backwards`, which undoes a paradigm's rules, and
scores them by the counts in `statistics`, which `backoff` smooths.
"""
