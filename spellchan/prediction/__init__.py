"""Completing the word that is being typed, and what is learned from one user."""
