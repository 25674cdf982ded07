"""The licences of all that the site carries."""

import json
from collections.abc import Iterator
from importlib.metadata import distribution
from pathlib import Path
from zipfile import ZipFile

import spellchan

_PROJECT, _OURS = Path(__file__).parents[3], ("LICENSE", "NOTICE")
_PYODIDE = """Pyodide is under the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/
Its source, unchanged here, is at https://github.com/pyodide/pyodide. It holds these, among others:

CPython. Copyright (c) 2001 Python Software Foundation; All Rights Reserved.
Its licence, and those of the libraries inside it: https://docs.python.org/3.14/license.html
Its standard library is here compiled to bytecode, without docstrings, assertions and some unused modules.

Emscripten. Copyright (c) 2010-2014 Emscripten authors. MIT licence:
https://github.com/emscripten-core/emscripten/blob/main/LICENSE"""


def our_notices() -> list[Path]:
    """In a checkout, or where an installer put them."""
    if (_PROJECT / "pyproject.toml").exists() and all((_PROJECT / name).exists() for name in _OURS):
        return [_PROJECT / name for name in _OURS]
    return [Path(file.locate()) for file in distribution("spellchan").files or () if file.name in _OURS]


def notices(packages: list[Path], wheels: list[Path]) -> str:
    """`packages` are the folders of those from npm that the pages hold."""
    ours = [(f"spellchan {spellchan.__version__}: {path.name}", path.read_text("utf-8")) for path in our_notices()]
    parts = [*ours, *map(_of_package, packages), *(part for wheel in wheels for part in _of_wheel(wheel))]
    return "\n\n".join(f"{title}\n{'=' * len(title)}\n\n{text.strip()}\n" for title, text in parts)


def _of_package(folder: Path) -> tuple[str, str]:
    about = json.loads((folder / "package.json").read_bytes())
    texts = [path.read_text("utf-8") for path in sorted(folder.iterdir()) if path.name.upper().startswith("LICEN")]
    text = _PYODIDE if about["name"] == "pyodide" else "\n".join(texts)
    return f"{about['name']} {about['version']} ({about['license']})", text


def _of_wheel(wheel: Path) -> Iterator[tuple[str, str]]:
    with ZipFile(wheel) as archive:
        for name in archive.namelist():
            if ".dist-info/licenses/" in name and not name.endswith("/"):
                yield name.replace(".dist-info/licenses/", ": "), archive.read(name).decode(errors="replace")
