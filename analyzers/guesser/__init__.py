"""Guessing the lemma and paradigm of a word that is not in the lexicon. Start at `guessing`."""
