"""P(words). Models see integer tokens, and every logarithm is natural."""
