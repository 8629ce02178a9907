"""A person's list of languages, and each language's overview and history."""
