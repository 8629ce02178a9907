"""People, their roles in languages, and what each role may do."""
