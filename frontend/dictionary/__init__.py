"""The pages on which a speaker turns a dictionary's example sentences into answers."""
