"""An offline spelling corrector that reads the context.

>>> import spellchan
>>> spellchan.load().correct("It takes about 15 minuets.")
'It takes about 15 minutes.'

The names in `__all__` are the whole public API. Every submodule is internal.
"""

from spellchan.errors import SpellchanError
from spellchan.results import Finding, Suggestion
from spellchan.speller import Speller, load

__all__ = ["Finding", "SpellchanError", "Speller", "Suggestion", "load"]
__version__ = "0.1.0"
