"""Starting from a dictionary: the affixes in its examples, and what people say that they mark."""
