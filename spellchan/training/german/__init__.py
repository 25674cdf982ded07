"""The recipe for the packaged German model."""
