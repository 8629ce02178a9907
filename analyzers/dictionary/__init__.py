"""Finds affixes in a dictionary's example sentences, by MIND (Karagol-Ayan et al. 2006).

An example sentence is assumed to hold its headword, inflected or not: under Cebuano `abtik`, the
sentence `Naabtikan sad ku.` shows the circumfix `na-…-an`. `words` splits the sentence, `matching`
finds the headword in it, and `affixes` counts the affixes over the whole dictionary. Section
numbers in this package are those of the MIND paper.
"""
