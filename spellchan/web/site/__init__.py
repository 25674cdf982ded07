"""Building the site from this package, a model, and the pinned packages of others; and serving it."""
