"""What can be on the screen, and what each command does there."""
