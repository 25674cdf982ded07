"""The one exception that spellchan raises on purpose."""


class SpellchanError(Exception):
    """Bad input or a bad model. The message names the cause and is fit to show to a user."""
