"""The ways in besides a keyboard: the boards of keys, switches, dwell and touch."""
