"""Getting a message to someone."""
