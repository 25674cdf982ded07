"""A model on disk: a JSON manifest that describes each part, and the files that hold its arrays.

A part is a dataclass. Its arrays are `.npy` files, which are mapped and not read; its lists of
strings are `.txt` files; the rest stands in the manifest. So renaming a field changes the format.
"""

import contextlib
import errno
import json
import mmap
import os
import re
import zlib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any

import numpy as np

from spellchan.disk.checksum import checksum_of
from spellchan.errors import SpellchanError
from spellchan.model.lines import Lines

FORMAT_VERSION = 5
MANIFEST = "manifest.json"
_LONGEST_HEADER = 256  # bytes
_ARRAY_HEADER = re.compile(
    rb"(?s)\x93NUMPY\x01\x00..\{'descr': '(?P<type>[<>|][biufS]\d+)', 'fortran_order': False, "
    rb"'shape': \((?P<shape>[\d, ]*)\), \} *\n"
)
_GENERATED = re.compile(r"[0-9a-f]{8}\.[\w.]+\.(npy|txt)")


def read_parts(folder: Path, types: Iterable[type]) -> dict[str, Any]:
    """Every part of the model in `folder`. Nothing but `types` is ever constructed."""
    described = _read_manifest(folder)["parts"]
    by_name = {kind.__name__: kind for kind in types}
    try:
        return {name: _load(description, folder, by_name) for name, description in described.items()}
    except (KeyError, TypeError, ValueError, AttributeError, RecursionError) as error:
        raise damaged(folder, f"{MANIFEST} does not describe a model") from error


def verify(folder: Path) -> None:
    """Compare the manifest, and every file that it names, with their checksums."""
    manifest = _read_manifest(folder)
    if manifest.get("crc32") != _checksum_of_parts(manifest["parts"]):
        raise damaged(folder, f"{MANIFEST} has been altered")
    for name, size, checksum in _files_in(manifest["parts"]):
        _check_size(folder, name, size)
        if checksum_of(folder / name) != checksum:
            raise damaged(folder, f"{name} has been altered")


def checksums_of_parts(folder: Path) -> dict[str, int]:
    """Each stands for all of that part's files. A folder with no model has none."""
    described = _read_manifest(folder)["parts"] if (folder / MANIFEST).exists() else {}
    return {name: _checksum_of_parts(description) for name, description in described.items()}


def write_parts(folder: Path, parts: Mapping[str, Any]) -> None:
    """Add or replace these parts. The other parts' files are not touched."""
    folder.mkdir(parents=True, exist_ok=True)
    described = _read_manifest(folder)["parts"] if (folder / MANIFEST).exists() else {}
    for name, part in parts.items():
        for stale in folder.glob(f"{name}.*"):
            stale.unlink()
        described[name] = _save(part, folder, name)
    _write_manifest(folder, described)


def replace_model(folder: Path, parts: Mapping[str, Any]) -> None:
    """Make `parts` the model in `folder`. Until its new manifest is in place, an earlier model there is whole."""
    check_replaceable(folder)
    folder.mkdir(parents=True, exist_ok=True)
    generation = f"{os.urandom(4).hex()}."
    try:
        _write_manifest(folder, {name: _save(part, folder, generation + name) for name, part in parts.items()})
    finally:
        manifest = (folder / MANIFEST).read_text(encoding="utf-8") if (folder / MANIFEST).exists() else ""
        for path in folder.iterdir():
            if _GENERATED.fullmatch(path.name) and json.dumps(path.name) not in manifest:
                with contextlib.suppress(OSError):  # Windows keeps a file that another program has mapped
                    path.unlink()


def check_replaceable(folder: Path) -> None:
    if (folder / MANIFEST).exists():
        _read_manifest(folder)
    elif folder.exists() and not (
        folder.is_dir() and all(_GENERATED.fullmatch(path.name) for path in folder.iterdir())
    ):
        raise SpellchanError(f"{folder} exists and is not a model; give a new or empty folder")


def damaged(folder: Path, cause: str) -> SpellchanError:
    return SpellchanError(f"the model in {folder} is damaged: {cause}. Copy, install or train it again")


def _write_manifest(folder: Path, described: dict[str, Any]) -> None:
    draft = folder / "00000000.manifest.txt"
    draft.write_bytes(
        json.dumps(
            {"format": FORMAT_VERSION, "crc32": _checksum_of_parts(described), "parts": described}, indent=1
        ).encode()
        + b"\n"
    )
    _sync(draft)
    draft.replace(folder / MANIFEST)


def _files_in(description: Any) -> Iterator[tuple[str, int, int]]:
    match description:
        case {"file": str(name), "bytes": size, "crc32": checksum}:
            yield Path(name).name, size, checksum
        case dict() | list():
            for each in description.values() if isinstance(description, dict) else description:
                yield from _files_in(each)


def _checksum_of_parts(described: dict[str, Any]) -> int:
    return zlib.crc32(json.dumps(described, sort_keys=True).encode())


def _sync(path: Path) -> None:
    with path.open("r+b") as file:
        os.fsync(file.fileno())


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
    elif isinstance(value, list | Lines) and all(isinstance(item, str) for item in value):
        path = folder / f"{name}.txt"
        path.write_bytes(Lines.of(value).data)
    elif isinstance(value, list):
        return [_save(item, folder, f"{name}.{number}") for number, item in enumerate(value, start=1)]
    else:
        return value
    _sync(path)
    return {"file": path.name, "bytes": path.stat().st_size, "crc32": checksum_of(path)}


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
    path = _check_size(folder, name, size)
    try:
        if path.suffix == ".txt":
            return Lines(path.read_bytes())
        return _mapped(path)
    except OSError as error:  # no memory, no permission, too many open files: the model may well be whole
        cause = "out of memory" if error.errno == errno.ENOMEM else error.strerror
        raise SpellchanError(f"cannot open the model in {folder}: {cause}") from error
    except (ValueError, EOFError) as error:
        raise damaged(folder, f"{name} is unreadable") from error


def _mapped(path: Path) -> Any:
    """As `np.load` with `mmap_mode`, in a tenth of the time."""
    with path.open("rb") as file:
        data = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        header = _ARRAY_HEADER.match(file.read(_LONGEST_HEADER))
    if not header:
        raise ValueError("not an array as `np.save` writes one")
    shape = [int(size) for size in header["shape"].split(b",") if size]
    return np.frombuffer(data, header["type"].decode(), offset=header.end()).reshape(shape)


def _check_size(folder: Path, name: str, size: int) -> Path:
    try:
        actual = (folder / name).stat().st_size
    except OSError as error:
        raise damaged(folder, f"{name}: {error.strerror}") from error
    if actual != size:
        raise damaged(folder, f"{name} has {actual:,} bytes, not {size:,}")
    return folder / name
