"""Explains each word that the analyzer rejects, and suggests how to mend the grammar (§5.3, §8).

    tally = count(analyzer.tokenizer, split_sentences(text))
    diagnoser = Diagnoser(Ranker(analyzer), tally.words)
    groups = group(diagnoser.diagnose(rejected.word) for rejected in tally.rejected())
    wording.cause(groups[0].lead)    # a spelling change not yet learned: t → c before -ie

Start at `diagnosing`. It has `ranking` list and score the explanations of a word, and `causes` name
what is wrong in the best of them. `grouping` then gathers the words that share a cause.
"""
