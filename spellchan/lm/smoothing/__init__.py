"""From counts to probabilities. Every method gives a back-off model, so every one has an exact ARPA form."""
