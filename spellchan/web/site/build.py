"""The whole site, as static files."""

import json
import shutil
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from spellchan.disk.places import data_and_config_folders
from spellchan.errors import SpellchanError
from spellchan.languages import LANGUAGES
from spellchan.model.model import Model, packaged
from spellchan.web.site import engine, tools
from spellchan.web.site.icons import write_icons
from spellchan.web.site.notices import notices, our_notices
from spellchan.web.site.packs import INDEX, PIECES
from spellchan.web.site.steps import Steps, files_in, run_program
from spellchan.web.speak.shapes import kit_of
from spellchan.web.speak.tablet import Tablet

_LIST = "site-files.txt"  # what an export wrote, and so what the next may remove


def export(folder: Path, model: Path | None, tell: Callable[[str], object]) -> int:
    """Into a new or empty folder, or over an earlier export. It returns the size in bytes."""
    earlier = _earlier_export(folder)
    opened = Model.read(model)  # so that a damaged one is named now, and not in someone's browser
    models = {code: packaged(code) for code in LANGUAGES}
    if model:
        models[opened.lexicon.language.code or "en"] = model
    steps = Steps(data_and_config_folders()[0].absolute() / "web", tell)
    npm, wheels = tools.npm_packages(steps), tools.wheels(steps)
    packs = {
        "python": engine.python_pack(steps, npm, wheels),
        "package": engine.package_pack(steps, npm),
        **{code: engine.model_pack(steps, code, path) for code, path in models.items()},
    }
    pages = _pages(steps, npm, wheels, packs, models)
    files = {path.relative_to(pack): path for pack in packs.values() for path in files_in(pack / PIECES)}
    files |= {path.relative_to(pages): path for path in files_in(pages)}

    folder.mkdir(parents=True, exist_ok=True)
    _write_list(folder, earlier | files.keys())  # first, so that an interrupted export can be run again
    for name, source in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, folder / name)
    for name in earlier - files.keys():
        (folder / name).unlink()
    _write_list(folder, set(files))
    return sum(source.stat().st_size for source in files.values())


def _earlier_export(folder: Path) -> set[Path]:
    if (folder / _LIST).is_file():
        listed = set((folder / _LIST).read_text(encoding="utf-8", errors="replace").splitlines())
        return {name for path in files_in(folder) if (name := path.relative_to(folder)).as_posix() in listed}
    if folder.exists() and (not folder.is_dir() or any(path.name[0] != "." for path in folder.iterdir())):
        raise SpellchanError(f"{folder} exists and is not an exported site; give a new or empty folder")
    return set()


def _write_list(folder: Path, names: set[Path]) -> None:
    (folder / _LIST).write_text("".join(f"{name.as_posix()}\n" for name in sorted(names)), encoding="utf-8")


def _pages(steps: Steps, npm: Path, wheels: list[Path], packs: dict[str, Path], models: dict[str, Path]) -> Path:
    sources = [tools.PAGE / "bundle.mjs", tools.PAGE / "tsconfig.json", *files_in(tools.PAGE / "src")]

    def make(folder: Path) -> None:
        write_icons(folder)
        with TemporaryDirectory(dir=npm) as name:  # where Node finds the packages
            scratch = Path(name)
            shutil.copytree(tools.PAGE, scratch, ignore=shutil.ignore_patterns("node_modules"), dirs_exist_ok=True)
            indexes = {kind: json.loads((pack / INDEX).read_bytes()) for kind, pack in packs.items()}
            (scratch / "packs.json").write_text(json.dumps(indexes))
            kits = {code: _first_kit(Model.read(path)) for code, path in models.items()}
            (scratch / "kits.json").write_text(json.dumps(kits))
            run_program([tools.node(), "bundle.mjs", folder], scratch, "the pages could not be built")
            bundled = [npm / "node_modules" / each for each in json.loads((scratch / "bundled.json").read_bytes())]
        (folder / "notices.txt").write_text(notices(bundled, wheels), encoding="utf-8-sig")

    recipe = [*sorted(Path(__file__).parent.glob("*.py")), *our_notices()]
    return steps.made("pages", "Building the pages", [*sources, *recipe, npm, *packs.values()], make)


def _first_kit(model: Model) -> object:
    """What `speak/` makes do with on a first visit in that model's language, until the engine has arrived."""
    with TemporaryDirectory() as name:
        (parcel := Path(name, "parcel")).mkdir()
        with closing(Tablet(model, Path(name), parcel, 0, private=True).core) as core:
            return kit_of(core)
