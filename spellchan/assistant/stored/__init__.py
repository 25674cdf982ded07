"""What the assistant keeps: settings, phrases, what it has learned, and the text being edited."""
