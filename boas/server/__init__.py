"""Running Boas: the `serve` and `worker` commands and what they need."""
