"""Others' code, from npm and PyPI. Each package is pinned, and its client checks it against a hash."""

import re
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

from spellchan.errors import SpellchanError
from spellchan.web.site.steps import Steps, run_program

PAGE, _WHEELS = Path(__file__).parents[1] / "page", Path(__file__).with_name("wheels.txt")
_OLDEST_NODE = 20
_PLATFORMS = ("pyemscripten_2026_0_wasm32", "manylinux_2_28_x86_64", "manylinux_2_17_x86_64")
_NEEDS = f"building the site needs Node.js {_OLDEST_NODE} or newer, with npm, from https://nodejs.org"


def node() -> str:
    program = _program("node")
    version = subprocess.run([program, "--version"], capture_output=True, text=True).stdout.strip()
    if not (major := re.match(r"v(\d+)", version)) or int(major[1]) < _OLDEST_NODE:
        raise SpellchanError(f"{_NEEDS}; this one is {version or 'broken'}")
    return program


def npm_packages(steps: Steps) -> Path:
    """The folder that holds `node_modules`."""
    lists = [PAGE / "package.json", PAGE / "package-lock.json"]

    def install(folder: Path) -> None:
        node()
        for path in lists:
            shutil.copy(path, folder)
        options = ["--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund"]
        run_program([_program("npm"), "ci", *options], folder, "npm could not get the page's packages")

    return steps.made("npm", "Downloading Pyodide and the page's libraries from npm", lists, install)


def wheels(steps: Steps) -> list[Path]:
    def download(folder: Path) -> None:
        if not (
            pip := [sys.executable, "-m", "pip"] if find_spec("pip") else list(filter(None, [shutil.which("pip")]))
        ):
            raise SpellchanError("building the site needs pip, to download NumPy for WebAssembly")
        options = ["--no-deps", "--require-hashes", "--only-binary=:all:", "--python-version=3.14"]
        options += [f"--platform={platform}" for platform in _PLATFORMS]
        run_program([*pip, "download", *options, "-r", _WHEELS], folder, "pip could not get NumPy for WebAssembly")

    return sorted(steps.made("wheels", "Downloading NumPy for WebAssembly from PyPI", [_WHEELS], download).iterdir())


def _program(name: str) -> str:
    if not (path := shutil.which(name)):
        raise SpellchanError(f"{_NEEDS}; {name} was not found")
    return path
