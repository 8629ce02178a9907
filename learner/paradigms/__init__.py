"""Grouping words into paradigms (inflection classes), and inflecting a word under one."""
