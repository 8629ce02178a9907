"""Learning and compiling in the background, and the builds that come of it."""
