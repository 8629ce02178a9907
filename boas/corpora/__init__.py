"""Texts, their test runs, and what people decide about the words that a build rejects."""
