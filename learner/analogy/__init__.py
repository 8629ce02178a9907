"""Predicting a word's missing forms from other words' tables. Start at `ranking`."""
