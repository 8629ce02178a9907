"""Spells a form one edit action at a time, for data in which few words share a cell.

With `evlerimde` and `okulundan` as the only exemplars, none has the cell of `gözlerimden`. But that
form can be spelled by following one for a while and then the other, with the vowels that other
words have after `ö`.

| Module | Job |
|---|---|
| `actions` | A form as actions along its citation form, and the context of each |
| `templates` | Which parts of a context are counted together |
| `count_tables`, `counting` | How often the exemplars take each action under each template |
| `network` | A small network, trained on one language, that predicts the next action |
| `search` | A beam search that combines the counts and the network |
| `source` | Searches from both ends of the word. This is the entry point |
"""
