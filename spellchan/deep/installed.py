"""Whether the deep model is installed, and opening it."""

import json
import threading
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from spellchan.deep.layout import FILES, FORMAT_VERSION, MANIFEST
from spellchan.disk.atomic import Stamp, stamp_of
from spellchan.disk.checksum import checksum_of
from spellchan.disk.places import data_and_config_folders
from spellchan.errors import SpellchanError

if TYPE_CHECKING:
    from spellchan.deep.transformer import Transformer

INSTALL = "`spellchan deep install`"
_PACKAGES = ("onnxruntime", "tiktoken", "onnx", "gguf")
_opening = threading.Lock()


def deep_folder() -> Path:
    return data_and_config_folders()[0] / "deep" / "smollm2-135m"


def is_installed() -> bool:
    """Though perhaps damaged, or without the extra."""
    return (deep_folder() / MANIFEST).is_file()


def require_extra() -> None:
    if not all(map(find_spec, _PACKAGES)):
        raise SpellchanError(
            "the deep reading needs an extra. In a clone of spellchan, run `scripts/run deep install`; "
            f'or run `pip install ".[deep]"` there, and then {INSTALL}'
        )


def require() -> dict[str, dict[str, int]]:
    """The size and checksum of each file. It raises an error that says what to run, and opens nothing large."""
    require_extra()
    folder = deep_folder()
    if not is_installed():
        raise SpellchanError(f"the deep model is not installed; run {INSTALL}")
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
        if manifest["format"] > FORMAT_VERSION:
            raise SpellchanError(f"the deep model in {folder} is for a newer spellchan. Upgrade, or run {INSTALL}")
        files: dict[str, dict[str, int]] = {name: manifest["files"][name] for name in FILES}
        wrong = [name for name in FILES if (folder / name).stat().st_size != files[name]["bytes"]]
    except OSError as error:
        raise damaged(f"{Path(error.filename or MANIFEST).name}: {error.strerror}") from error
    except (ValueError, KeyError, TypeError, RecursionError) as error:
        raise damaged(f"{MANIFEST} is unreadable") from error
    if wrong:
        raise damaged(f"{wrong[0]} has the wrong size")
    return files


def verify() -> int:
    """Every byte of it, since a damaged model may give plausible scores. Returns how many there are."""
    files = require()
    for name, described in files.items():
        if checksum_of(deep_folder() / name) != described.get("crc32"):
            raise damaged(f"{name} has been altered")
    return sum(described["bytes"] for described in files.values())


def transformer() -> "Transformer":
    """One for each process."""
    with _opening:
        return _opened(deep_folder(), stamp_of(deep_folder() / MANIFEST))


def damaged(cause: str) -> SpellchanError:
    return SpellchanError(f"the deep model in {deep_folder()} is damaged: {cause}. Run {INSTALL}")


@lru_cache(maxsize=1)
def _opened(folder: Path, stamp: Stamp) -> "Transformer":
    verify()
    try:
        from spellchan.deep.transformer import Transformer
    except (ImportError, OSError) as error:
        raise SpellchanError(f"the deep reading cannot run on this machine: {error}") from error
    try:
        return Transformer(folder)
    except MemoryError:
        raise
    except Exception as error:  # the runtime's own errors have no narrower base
        raise damaged(str(error).partition("\n")[0]) from error
