"""The pages for words: the list, adding, the table editor, and what to check next."""
