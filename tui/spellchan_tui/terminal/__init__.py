"""What a terminal needs: safe text, themes, pastes and the clipboard."""
