"""Checking a document, and what becomes of its findings: a patch, a rewritten file or a review."""
