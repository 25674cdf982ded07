"""P(typed | meant): how people misspell."""
