"""From probabilities to findings, and from findings to corrected text."""
