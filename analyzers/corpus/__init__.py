"""Tests an analyzer on running text, and turns each miss into a suggestion (§5.3, §8).

    tally = count(Tokenizer(analyzer), split_sentences(text))
    diagnoses = Diagnoser(analyzer, tally.words).diagnose_all(tally.rejected())
    group(diagnoses)[0]    # 3 words: t → c before -ie

Import from the modules themselves: tokenising needs no grammar, and stays quick to load.
"""
