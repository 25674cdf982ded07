"""The deep reading: a pretrained language model reads each serious doubt, and an arbiter adds what it finds."""
