"""Finding stems, affixes, stem processes and slots by minimum description length (§5.1, §5.4)."""
