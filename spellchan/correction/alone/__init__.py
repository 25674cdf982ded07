"""Leaving a word alone: every sign that it was written so on purpose. `signs` has the table."""
