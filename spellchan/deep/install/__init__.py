"""Getting a model, checking it and converting it. Nothing that runs one imports this."""
