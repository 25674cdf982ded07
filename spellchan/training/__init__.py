"""Corpora in, model out. Nothing here is imported when correcting."""
