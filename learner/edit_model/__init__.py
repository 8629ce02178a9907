"""Analogy letter by letter, for data in which few words share a cell.

With `evlerimde` and `okulundan` as the only models, none has the cell of `gözlerimden`. But the
form can be spelled by following one for a while and then the other, with the vowels that other
words have after `ö`. `moves` cuts forms into such steps, `tallies` counts which step the models
take in which circumstances, `habits` learns the same from its own errors, and `search` strings the
likeliest steps together.
"""
