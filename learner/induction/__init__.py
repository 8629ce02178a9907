"""Learning ordered spelling rules by transformation-based learning (§5.2). Start at `training`."""
