"""The linguist's pages: reading the grammar, questioning it and overruling it."""
