"""The terminal's drawing of `spellchan.assistant`, and `spellchan review`. It has no public API."""
