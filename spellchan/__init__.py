"""An offline spelling corrector that reads the context.

>>> import spellchan
>>> spellchan.load().correct("It takes about 15 minuets.")
'It takes about 15 minutes.'

The names in `__all__` are the whole public API. Every submodule is internal.
"""

from typing import TYPE_CHECKING

from spellchan.errors import SpellchanError
from spellchan.results import Finding, Suggestion

if TYPE_CHECKING:
    from spellchan.speller import Speller, load
else:

    def __getattr__(name):
        # NumPy is imported at first use, so that the command line can set up its threads beforehand.
        if name in ("Speller", "load"):
            from spellchan import speller

            return getattr(speller, name)
        raise AttributeError(f"module 'spellchan' has no attribute {name!r}")

    def __dir__():
        return [*__all__, "__version__"]


__all__ = ["Finding", "SpellchanError", "Speller", "Suggestion", "load"]
__version__ = "0.1.0"
