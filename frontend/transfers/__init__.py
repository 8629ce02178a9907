"""The pages that take files in and hand them out."""
