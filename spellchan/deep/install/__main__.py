"""The whole installation as a process of its own, for the typing assistant. It brings the extra too, if it may."""

import importlib
import subprocess
import sys
from importlib.metadata import requires

from spellchan.deep.install.installing import TO_INSTALL, install
from spellchan.deep.installed import has_extra
from spellchan.errors import SpellchanError


def _get_extra() -> None:
    """Only into a virtual environment. If it fails, `install` says what to run."""
    lines = (line.partition(";") for line in requires("spellchan") or ())
    wanted = [package for package, _, marker in lines if marker.strip() == "extra == 'deep'"]
    if sys.prefix != sys.base_prefix:
        subprocess.run([sys.executable, "-P", "-m", "pip", "install", "--only-binary", ":all:", *wanted], check=False)
        importlib.invalidate_caches()


if __name__ == "__main__":
    try:
        if not has_extra(*TO_INSTALL):
            _get_extra()
        install(None)
    except (SpellchanError, OSError) as error:
        sys.exit(f"\n{error}")
