"""The parts of the writing screen."""
