"""A grammar as people read and write it: rule notation, sentences, glosses and evidence."""
