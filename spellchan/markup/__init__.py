"""Finding the prose in a marked-up document. Each syntax is a module with one function, `mask`."""
