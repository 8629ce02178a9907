"""From text to symbols: finding the alphabet, coding and aligning words, and checking input."""
