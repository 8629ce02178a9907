"""Turns each word that the analyzer rejects into ranked suggestions (§5.3, §8).

    tally = count(analyzer.tokenizer, split_sentences(text))
    diagnoser = Diagnoser(Ranker(analyzer), tally.words)
    groups = group(diagnoser.diagnose(rejected.word) for rejected in tally.rejected())
    wording.cause(groups[0].lead)    # a spelling change not yet learned: t → c before -ie

Start at `diagnosing`.
"""
