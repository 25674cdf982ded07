"""A model on disk: a JSON manifest that describes each part, and the files that hold its arrays.

A part is a dataclass. Its arrays are `.npy` files, which are mapped and not read; its lists of
strings are `.txt` files; the rest stands in the manifest. So renaming a field changes the format.
"""

import json
import zlib
from collections.abc import Iterable, Mapping
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any

import numpy as np

from spellchan.errors import SpellchanError

FORMAT_VERSION = 1
MANIFEST = "manifest.json"


def read_parts(folder: Path, types: Iterable[type]) -> dict[str, Any]:
    """Every part of the model in `folder`. Nothing but `types` is ever constructed."""
    described = _read_manifest(folder)["parts"]
    by_name = {kind.__name__: kind for kind in types}
    try:
        return {name: _load(description, folder, by_name) for name, description in described.items()}
    except (KeyError, TypeError, ValueError, AttributeError, RecursionError) as error:
        raise damaged(folder, f"{MANIFEST} does not describe a model") from error


def write_parts(folder: Path, parts: Mapping[str, Any]) -> None:
    """Add or replace these parts. The other parts' files are not touched."""
    folder.mkdir(parents=True, exist_ok=True)
    described = _read_manifest(folder)["parts"] if (folder / MANIFEST).exists() else {}
    for name, part in parts.items():
        for stale in folder.glob(f"{name}.*"):
            stale.unlink()
        described[name] = _save(part, folder, name)
    manifest = {"format": FORMAT_VERSION, "parts": described}
    (folder / MANIFEST).write_bytes(json.dumps(manifest, indent=1).encode() + b"\n")


def damaged(folder: Path, cause: str) -> SpellchanError:
    return SpellchanError(f"the model in {folder} is damaged: {cause}. Copy, install or train it again")


def _read_manifest(folder: Path) -> dict[str, Any]:
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
    except (FileNotFoundError, NotADirectoryError):
        raise SpellchanError(f"no model in {folder}: a model is a folder with a {MANIFEST}") from None
    except OSError as error:
        raise SpellchanError(f"cannot read the model in {folder}: {error.strerror}") from error
    except (ValueError, RecursionError) as error:
        raise damaged(folder, f"{MANIFEST} is not JSON") from error
    match manifest:
        case {"format": int(version)} if version > FORMAT_VERSION:
            raise SpellchanError(
                f"the model in {folder} has format {version}, and this spellchan reads up to {FORMAT_VERSION}. "
                "Upgrade spellchan"
            )
        case {"format": int(), "parts": dict()}:
            return dict(manifest)
    raise damaged(folder, f"{MANIFEST} has no format version or no parts")


def _save(value: Any, folder: Path, name: str) -> Any:
    if is_dataclass(value):
        described = {f.name: _save(getattr(value, f.name), folder, f"{name}.{f.name}") for f in fields(value)}
        return {"type": type(value).__name__} | described
    if isinstance(value, np.ndarray):
        path = folder / f"{name}.npy"
        np.save(path, np.ascontiguousarray(value), allow_pickle=False)
    elif isinstance(value, list) and all(isinstance(item, str) for item in value):
        path = folder / f"{name}.txt"
        path.write_bytes("".join(f"{item}\n" for item in value).encode())
    elif isinstance(value, list):
        return [_save(item, folder, f"{name}.{number}") for number, item in enumerate(value, start=1)]
    else:
        return value
    return {"file": path.name, "bytes": path.stat().st_size, "crc32": zlib.crc32(path.read_bytes())}


def _load(description: Any, folder: Path, types: Mapping[str, type]) -> Any:
    match description:
        case {"type": kind, **described}:
            return types[kind](**{str(name): _load(value, folder, types) for name, value in described.items()})
        case {"file": name, "bytes": size}:
            return _load_file(folder, Path(name).name, size)
        case list():
            return [_load(item, folder, types) for item in description]
    return description


def _load_file(folder: Path, name: str, size: int) -> Any:
    path = folder / name
    try:
        if (actual := path.stat().st_size) != size:
            raise damaged(folder, f"{name} has {actual:,} bytes, not {size:,}")
        if path.suffix == ".txt":
            return path.read_bytes().decode().split("\n")[:-1]
        return np.asarray(np.load(path, mmap_mode="r", allow_pickle=False))
    except OSError as error:
        raise damaged(folder, f"{name}: {error.strerror}") from error
    except (ValueError, EOFError) as error:
        raise damaged(folder, f"{name} is unreadable") from error
