"""The text, and the help that its writer gets."""
