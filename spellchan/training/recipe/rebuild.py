"""Rebuild a packaged model, and its tables in error_models/, from the sources in corpora/.

After an interruption, the same command goes on where it stopped.
"""

import argparse
import shutil
import sys
import time
from importlib import import_module
from pathlib import Path

from spellchan.deep.installed import require_extra
from spellchan.errors import SpellchanError
from spellchan.languages import LANGUAGES
from spellchan.model.folder import MANIFEST, check_replaceable
from spellchan.model.model import packaged
from spellchan.training.english import word_lists
from spellchan.training.recipe.sources import KINDS, Recipe
from spellchan.training.recipe.workshop import SCOWL, Step, Workshop

_ROOM = 3_000_000_000  # bytes, at full effort


def main(arguments: list[str] | None = None) -> None:
    options = _parser().parse_args(arguments)
    if options.earlier:
        print("--earlier has no effect: every part is made from the sources alone.", file=sys.stderr)
    recipe = Recipe(
        _project(), options.data, options.scowl, options.own_files, options.effort, LANGUAGES[options.language]
    )
    name, every_step, model = recipe.language.name.lower(), _steps_for(options.language), packaged(options.language)
    options.output = options.output or model
    options.work = options.work or _project() / "build" / ("recipe" if options.language == "en" else f"recipe-{name}")
    shop = Workshop(recipe, options.work / "model", options.work)
    steps = [step for step in every_step if not (options.no_arbiter and step.deep)]
    steps = [step for step in steps if step.name in options.steps] if options.steps else steps
    try:
        _check(shop, steps, options.output)
        if options.steps and not shop.parts and "language" not in options.steps:
            _copy(options.output if (options.output / MANIFEST).exists() else model, shop.model)
            _copy_tables(every_step, recipe.project, shop.work)
        for number, step in enumerate(steps, start=1):
            _run(shop, step, f"Step {number} of {len(steps)}, {step.name}", again=bool(options.steps))
        _copy(shop.model, options.output)
        if options.output.resolve() == model.resolve():
            _copy_tables(every_step, shop.work, recipe.project)
        print(f"The model is in {options.output}.", file=sys.stderr)
    except (SpellchanError, OSError) as error:
        sys.exit(f"rebuild-model: {error}")
    except KeyboardInterrupt:
        sys.exit("rebuild-model: interrupted. The same command goes on from here.")


def _steps_for(code: str) -> tuple[Step, ...]:
    steps: tuple[Step, ...] = import_module(f"spellchan.training.{LANGUAGES[code].name.lower()}.steps").STEPS
    return steps


def _project() -> Path:
    return Path(__file__).parents[3]


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="scripts/rebuild-model", description=__doc__)
    option, names = parser.add_argument, list({step.name: None for code in LANGUAGES for step in _steps_for(code)})
    option("data", type=Path, help="the folder that holds the files named in its sources.toml")
    option("--language", choices=LANGUAGES, default="en", help="whose model to make (default: en)")
    option("--own-files", action="store_true", help="take whatever its text/, errors/ and ngrams/ hold instead")
    option("--effort", type=float, default=1, help="the share of the full training that the networks get")
    option("--no-arbiter", action="store_true", help="leave out the steps that need the deep models")
    option("--steps", nargs="+", choices=names, help="run only these, even if nothing that they need has changed")
    option("--scowl", type=Path, default=Path("/usr/share/dict/scowl"), help="SCOWL's lists, in UTF-8")
    option("--output", type=Path, help="default: the packaged model")
    option("--work", type=Path, help="where unfinished work is kept (default: under build/)")
    option("--earlier", help=argparse.SUPPRESS)
    return parser


def _check(shop: Workshop, steps: list[Step], output: Path) -> None:
    """It names all that is amiss at once, and before hours have gone by."""
    recipe = shop.recipe
    sources = [source for kind in KINDS for source in recipe.sources(kind)]
    faults = [fault for source in sources if (fault := source.fault())]
    if faults:
        faults.append("corpora/README.md says where each file comes from, and how to use your own")
    if not recipe.sources("text"):
        faults.append(f"{recipe.data / 'text'}: no .txt or .txt.xz file to learn from")
    if not any(source.path.suffix == ".tsv" for source in recipe.sources("errors")):
        faults.append(f"{recipe.data / 'errors'}: no .tsv file of misspellings to learn from")
    if any(source.members for source in sources) and not shutil.which("dpkg-deb"):
        faults.append("dpkg-deb is needed to read Debian's packages")
    if output.resolve().is_relative_to(shop.work.resolve()):
        faults.append("--output must lie outside --work")
    if not 0 < recipe.effort <= 100:
        faults.append("--effort must be above 0, and at most 100")
    if any(SCOWL in step.needs for step in _steps_for(recipe.language.code)) and not word_lists.scowl_files(
        recipe.scowl
    ):
        faults.append(f"{recipe.scowl}: no SCOWL word lists; install Debian's scowl, or give --scowl")
    shop.work.mkdir(parents=True, exist_ok=True)
    if shutil.disk_usage(shop.work).free < (room := min(recipe.scaled(_ROOM), _ROOM)):
        faults.append(f"{shop.work}: needs {room / 1e9:.1f} GB free")
    try:
        check_replaceable(output)
        for deep in filter(None, (step.deep for step in steps)):
            require_extra()
            if deep.is_installed():
                deep.verify()
            else:
                faults.append(f"{deep.title} is not installed; see corpora/README.md, or give --no-arbiter")
    except SpellchanError as error:
        faults.append(str(error))
    if faults:
        raise SpellchanError("\n  ".join(["cannot start:", *faults]))


def _run(shop: Workshop, step: Step, title: str, *, again: bool) -> None:
    if not (again or shop.changes_since(step)):
        print(f"{title}: already done", file=sys.stderr)
        return
    print(title, file=sys.stderr)
    start = time.monotonic()
    shop.run(step)
    print(f"{title}: done in {(time.monotonic() - start) / 60:.1f} minutes", file=sys.stderr)


def _copy(source: Path, target: Path) -> None:
    """Programs that have the old files mapped keep them, since those are unlinked and not overwritten."""
    for stale in [*target.glob("*.npy"), *target.glob("*.*.txt")]:
        stale.unlink()
    shutil.copytree(source, target, dirs_exist_ok=True)


def _copy_tables(steps: tuple[Step, ...], source: Path, target: Path) -> None:
    for name in (name for step in steps for name in step.tables):
        if (source / name).exists():
            _copy(source / name, target / name)


if __name__ == "__main__":
    main()
