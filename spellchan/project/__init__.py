"""A project: its settings, which files belong to it, and its baseline."""
