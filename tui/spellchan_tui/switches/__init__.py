"""Access with one or two switches."""
