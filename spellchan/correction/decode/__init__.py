"""The search for the likeliest sentences, by the channel and the trigrams alone."""
