"""Groups words into paradigms (inflection classes), learns each, and inflects words under one.

`membership` decides which words belong together, by the costs in `clustering`. `training_data`
makes a paradigm's affixes and rules from its members, and `inflection` applies them to a word.
"""
