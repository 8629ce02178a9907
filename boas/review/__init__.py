"""A linguist's decisions about the grammar, kept apart from the answers that it is learned from."""
