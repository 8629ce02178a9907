"""The `.boas` file and the automata in it, as plain data. Start at `archive`."""
