"""Predicts a word's missing forms by analogy with exemplars: grobu : grobem = rogu : rogem.

| Module | Step |
|---|---|
| `similarity` | Learns which traits go with inflecting alike, such as the last vowel |
| `neighbours` | Picks and weighs the exemplars that are most like the word |
| `pattern_groups` | Groups them by the edit pattern that they follow |
| `patterns` | Finds an edit pattern in two forms, and applies it to a third |
| `alternations` | Counts which changes inside the stem are likely, whatever the affixes |
| `proportions` | Finds patterns within the word's own table, for cells that few exemplars have |
| `voting` | Turns each pattern into a weighted vote for a form |
| `phonotactics` | Scores how much a form sounds like the language |
| `ranking` | Sums the votes into probabilities. This is the entry point |
| `weights` | The weight of each feature |

The model is log-linear. A "feature" here is a number that it weighs, not a grammatical feature.
"""
