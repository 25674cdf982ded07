"""The recipe for the packaged English model. `scripts/rebuild-model` runs it."""
