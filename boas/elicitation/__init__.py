"""What people said about each language, the operations that change it, and its history."""
