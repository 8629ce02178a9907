"""The REST API: thin callers of the operations that the pages call."""
