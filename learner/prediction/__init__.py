"""Predicts a word's table, in the same way for the pages, the build and the benchmarks.

| Module | Job |
|---|---|
| `table` | `predict_table`: the one function that decides each unanswered cell's form |
| `sources` | Gets the candidates that it decides among, from analogy or the edit model |
| `paradigm_choice` | Finds the paradigm whose rules suit the word |
| `lexicon` | Calls it for every word of a build, and writes the lexicon |
| `predictor` | Calls it for one word on a page, and adds how sure Boas is and why |
| `question_order` | The order in which to ask for the cells of a first table |
"""
