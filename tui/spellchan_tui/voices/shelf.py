"""The natural voices that are installed. Each is a folder with a model, its settings and a versioned manifest."""

import json
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from spellchan.disk.places import data_and_config_folders

FORMAT_VERSION = 1
MODEL, CONFIG, MANIFEST = "voice.onnx", "voice.onnx.json", "manifest.json"
NEEDS_THE_EXTRA = (
    "a natural voice needs an extra. In a clone of spellchan, run `scripts/run voice install`; "
    'else install spellchan with `[voice]` after its name, as in `pip install ".[voice]"`'
)


class Known(NamedTuple):
    title: str
    megabytes: int
    licence: str = "made from recordings in the public domain"


# Those that we have tried. The first is the default.
RECOMMENDED = {
    "en_US-ljspeech-medium": Known("American woman", 64),
    "en_US-john-medium": Known("American man", 64),
    "en_GB-cori-high": Known("British woman", 114),
}


class Installed(NamedTuple):
    folder: Path
    title: str
    licence: str
    fault: str = ""  # why it cannot be used

    @property
    def name(self) -> str:
        return self.folder.name

    @property
    def speakers(self) -> dict[str, int]:
        """By name, if it has several."""
        try:
            numbers = dict(json.loads((self.folder / CONFIG).read_bytes())["speaker_id_map"])
        except (OSError, ValueError, KeyError, TypeError, RecursionError):
            return {}
        return numbers if len(numbers) > 1 else {}


def voices_folder() -> Path:
    return data_and_config_folders()[0] / "voices"


def has_extra(*packages: str) -> bool:
    """It imports nothing, so no code of Piper's comes into this process."""
    return all(map(find_spec, ("piper", "miniaudio", *packages)))


def installed() -> list[Installed]:
    """The latest first."""
    manifests = (path for path in voices_folder().glob(f"*/{MANIFEST}") if not path.parent.name.startswith("."))
    return [_read(path) for path in sorted(filter(Path.is_file, manifests), key=lambda path: -path.stat().st_mtime_ns)]


def write_manifest(folder: Path, title: str, licence: str) -> None:
    (folder / MANIFEST).write_text(json.dumps({"version": FORMAT_VERSION, "title": title, "licence": licence}))


def _read(manifest: Path) -> Installed:
    folder = manifest.parent
    try:
        match json.loads(manifest.read_bytes()):
            case {"version": int(version)} if version > FORMAT_VERSION:
                return Installed(folder, folder.name, "unknown", "it needs a newer spellchan")
            case {"version": int(), "title": str(title), "licence": str(licence)}:
                return Installed(folder, title, licence)
    except (OSError, ValueError, RecursionError):
        pass
    return Installed(folder, folder.name, "unknown", "it is damaged; remove it, and install it again")
