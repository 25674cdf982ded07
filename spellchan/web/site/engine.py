"""The engine's packs: Python with its libraries, this package, and each language's model.

Code is compiled beforehand, by Pyodide's own Python, which spares each visit seconds.
"""

import json
import re
import shutil
import zlib
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from spellchan.languages import LANGUAGES
from spellchan.model.folder import MANIFEST
from spellchan.model.model import packaged
from spellchan.web.site import packs
from spellchan.web.site.packs import write_pack
from spellchan.web.site.steps import Steps, files_in, run_program
from spellchan.web.site.tools import PAGE, node

_PACKAGE, _COMPILER = Path(__file__).parents[2], PAGE / "compile.mjs"
_RECIPE = [Path(__file__), Path(packs.__file__), _COMPILER]
_METAPHONE = _PACKAGE / "web/metaphone.py"
_MODELS = "|".join(packaged(code).name for code in LANGUAGES)
_OURS_UNUSED = re.compile(rf"(cli|editors|evaluation|training|model/({_MODELS})|web/page|web/site)/")
_THEIRS_USED = re.compile(r".*(\.py|-emscripten\.so)")
_THEIRS_UNUSED = re.compile(r".*/(tests|_?_pyinstaller)/|.*_tests\.|numpy/(f2py|fft|polynomial|random|testing)/")

_STANDARD_UNUSED = re.compile(
    r"(_pyrepl|multiprocessing|unittest|wsgiref|xmlrpc|http/(cookie|server)"
    r"|bdb|doctest|ftplib|imaplib|mailbox|optparse|pdb|pickletools|poplib|pydoc|smtplib)"
)


def python_pack(steps: Steps, npm: Path, wheels: list[Path]) -> Path:
    def files(scratch: Path) -> Iterator[tuple[str, bytes]]:
        pyodide = npm / "node_modules/pyodide"
        with ZipFile(pyodide / "python_stdlib.zip") as archive:
            wanted = [name for name in archive.namelist() if not _STANDARD_UNUSED.match(name)]
            archive.extractall(scratch / "standard", wanted)
        for wheel in wheels:
            with ZipFile(wheel) as archive:
                used = filter(_THEIRS_USED.fullmatch, archive.namelist())
                archive.extractall(scratch / "packages", [name for name in used if not _THEIRS_UNUSED.match(name)])
        shutil.copy(_METAPHONE, scratch / "packages/jellyfish/_rustyfish.py")
        _compile(scratch, npm)
        with ZipFile(scratch / "standard.zip", "w") as archive:
            for name, data in _contents(scratch / "standard", scratch / "standard"):
                archive.writestr(ZipInfo(name), data, ZIP_DEFLATED, zlib.Z_BEST_COMPRESSION)
        yield "pyodide.asm.wasm", (pyodide / "pyodide.asm.wasm").read_bytes()
        yield "python_stdlib.zip", (scratch / "standard.zip").read_bytes()
        yield from _contents(scratch / "packages", scratch)

    def make(folder: Path) -> None:
        with TemporaryDirectory() as scratch:
            write_pack(folder, files(Path(scratch)))

    return steps.made("python", "Compiling Python's libraries", [*_RECIPE, _METAPHONE, npm, *wheels], make)


def package_pack(steps: Steps, npm: Path) -> Path:
    paths = (path for kind in ("*.py", "*.txt", "*.toml", "*.po") for path in _PACKAGE.rglob(kind))
    names = sorted(path.relative_to(_PACKAGE).as_posix() for path in paths)
    names = [name for name in names if not _OURS_UNUSED.match(name)]

    def make(folder: Path) -> None:
        with TemporaryDirectory() as scratch:
            for name in names:
                (copy := Path(scratch, "packages/spellchan", name)).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(_PACKAGE / name, copy)
            _compile(Path(scratch), npm)
            write_pack(folder, _contents(Path(scratch), Path(scratch)))

    return steps.made("package", "Compiling spellchan", [*_RECIPE, npm, *(_PACKAGE / name for name in names)], make)


def model_pack(steps: Steps, code: str, model: Path) -> Path:
    """It takes the place of that language's packaged model. Whatever else lies in its folder is not published."""

    def make(folder: Path) -> None:
        named = (model / MANIFEST).read_text(encoding="utf-8")
        paths = [path for path in sorted(model.iterdir()) if f'"file": {json.dumps(path.name)}' in named]
        place = f"packages/spellchan/model/{packaged(code).name}"
        write_pack(folder, ((f"{place}/{path.name}", path.read_bytes()) for path in [*paths, model / MANIFEST]))

    doing = f"Compressing the {LANGUAGES[code].name} model"
    return steps.made(f"model.{code}", doing, [*_RECIPE, model / MANIFEST], make)


def _compile(folder: Path, npm: Path) -> None:
    run_program([node(), _COMPILER, npm / "node_modules/pyodide/pyodide.mjs"], folder, "Pyodide could not compile")
    for source in list(folder.rglob("*.py")):
        source.unlink()


def _contents(folder: Path, base: Path) -> Iterator[tuple[str, bytes]]:
    return ((path.relative_to(base).as_posix(), path.read_bytes()) for path in files_in(folder))
