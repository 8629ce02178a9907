"""Predicting a word's table, for the pages and the build alike. Start at `predictor`."""
