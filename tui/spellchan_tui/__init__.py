"""The typing assistant. It is run by `spellchan type`, and has no public API."""
