"""The pages that set a language up: its alphabet, kinds of words, and what they change for."""
