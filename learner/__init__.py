"""From what people said about a language to its grammar. No Django, no pynini."""
