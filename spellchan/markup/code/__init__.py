"""Source code: telling it from prose, and finding the prose in it."""
