"""Finds affixes in a dictionary's example sentences: MIND (Karagol-Ayan et al. 2006).

An example is taken to hold its headword, changed or not. `words` splits the sentence, `matching`
finds the headword in it, and `affixes` counts what was added to all the headwords.
"""
