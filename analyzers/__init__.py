"""From a grammar to a finite-state analyzer, and all that is done with one. No Django."""
