"""A second opinion on the few words that the decoder leaves in doubt, from all that their sentence shows."""
