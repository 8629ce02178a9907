"""Analysing, generating and finding near misses, for words and running text. Start at
`analyzer`."""
