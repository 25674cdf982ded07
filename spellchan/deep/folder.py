"""An installed model's folder: its files, and a manifest with their sizes and checksums."""

import json
from dataclasses import dataclass
from pathlib import Path

from spellchan.disk.checksum import checksum_of
from spellchan.disk.places import data_and_config_folders
from spellchan.errors import SpellchanError

FORMAT_VERSION = 1
MANIFEST, TOKENS, PROBE = "manifest.json", "tokens.json", "probe.onnx"
GRAPH, WEIGHTS, EMBEDDINGS, SCALES = "graph.onnx", "weights.bin", "embeddings.npy", "scales.npy"
INSTALL = "`spellchan deep install`"
_FILES = (TOKENS, PROBE, GRAPH, WEIGHTS, EMBEDDINGS, SCALES)


def deep_folder() -> Path:
    return data_and_config_folders()[0] / "deep"


@dataclass(frozen=True)
class DeepModel:
    name: str  # of its package here, and of its arbiter
    title: str
    folder_name: str

    @property
    def folder(self) -> Path:
        return deep_folder() / self.folder_name

    def is_installed(self) -> bool:
        """Though perhaps damaged."""
        return (self.folder / MANIFEST).is_file()

    def files(self) -> dict[str, dict[str, int]]:
        """The size and checksum of each. It opens nothing large."""
        folder = self.folder
        try:
            manifest = json.loads((folder / MANIFEST).read_bytes())
            if manifest["format"] > FORMAT_VERSION:
                raise SpellchanError(f"the deep model in {folder} is for a newer spellchan. Upgrade, or run {INSTALL}")
            files: dict[str, dict[str, int]] = {name: manifest["files"][name] for name in _FILES}
            wrong = [name for name in _FILES if (folder / name).stat().st_size != files[name]["bytes"]]
        except OSError as error:
            raise damaged(folder, f"{Path(error.filename or MANIFEST).name}: {error.strerror}") from error
        except (ValueError, KeyError, TypeError, RecursionError) as error:
            raise damaged(folder, f"{MANIFEST} is unreadable") from error
        if wrong:
            raise damaged(folder, f"{wrong[0]} has the wrong size")
        return files

    def verify(self) -> int:
        """Every byte of it, since a damaged model may give plausible scores. Returns how many there are."""
        files = self.files()
        for name, described in files.items():
            if checksum_of(self.folder / name) != described.get("crc32"):
                raise damaged(self.folder, f"{name} has been altered")
        return sum(described["bytes"] for described in files.values())


def write_manifest(folder: Path, source: str) -> None:
    files = {name: {"bytes": (folder / name).stat().st_size, "crc32": checksum_of(folder / name)} for name in _FILES}
    manifest = {"format": FORMAT_VERSION, "source": source, "files": files}
    (folder / MANIFEST).write_text(json.dumps(manifest, indent=1), encoding="ascii")


def damaged(folder: Path, cause: str) -> SpellchanError:
    return SpellchanError(f"the deep model in {folder} is damaged: {cause}. Run {INSTALL}")
