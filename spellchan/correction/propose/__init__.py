"""What each typed word might stand for, and P(typed | meant)."""
