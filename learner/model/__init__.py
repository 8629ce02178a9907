"""The learner's input and output as immutable values: a description, and a grammar."""
