"""Text as people write it: tokens, sentences, letter case, and what is not prose."""
