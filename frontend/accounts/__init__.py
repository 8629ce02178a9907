"""Pages for signing in, accounts, tokens, members and invitations."""
