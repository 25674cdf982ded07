"""Installing a natural voice, from Piper's collection or from a person's own files."""

import contextlib
import json
import re
import shutil
import subprocess
from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from spellchan.disk.places import make_folder
from spellchan.disk.scratch import clear_abandoned, held, scratch_folder
from spellchan.errors import SpellchanError
from spellchan.hub.download import Pinned, download
from spellchan_tui.voices import shelf
from spellchan_tui.voices.natural import PIPER
from spellchan_tui.voices.shelf import CONFIG, MODEL, NEEDS_THE_EXTRA, RECOMMENDED, Installed, voices_folder

REPOSITORY, REVISION = "rhasspy/piper-voices", "787e2bde51f316fdd6727dbe37b765f37c766413"
TO_INSTALL = "huggingface_hub"
# It has the size and the MD5 of every other file.
_CATALOGUE = Pinned("voices.json", 264_273, "d842a182959bdff6014a726b25e4b9dc882ed745ca5419b33bfb3b80007fcde4")
_CARD, _DOWNLOADS, _UNFINISHED = "MODEL_CARD", ".downloads", ".unfinished-"
_LICENCE = re.compile(r"(?im)^\W*licen[sc]e: *(.+)")


def is_a_file(wanted: str) -> bool:
    return wanted.endswith((".onnx", ".json")) or Path(wanted).name != wanted or Path(wanted).is_file()


def find(name: str) -> Installed | None:
    return next((voice for voice in shelf.installed() if voice.name == name), None)


def clear_leftovers(wanted: str = "") -> None:
    """Of installs that failed or were killed. The download of a voice that is still `wanted` can go on."""
    kept = _downloads_of(wanted) if wanted and not find(wanted) else None
    downloads = (folder for folder in voices_folder().glob(f"{_DOWNLOADS}/*") if folder != kept)
    clear_abandoned([*downloads, *voices_folder().glob(f"{_UNFINISHED}*")])


def install(wanted: str) -> Installed:
    clear_leftovers(wanted)
    if not shelf.has_extra(*([] if is_a_file(wanted) else [TO_INSTALL])):
        raise SpellchanError(NEEDS_THE_EXTRA)
    if is_a_file(wanted):
        return _from_a_file(Path(wanted.removesuffix(".json")))

    def make() -> Path:
        make_folder(folder := _downloads_of(wanted))
        return folder

    with held(make) as downloads:
        return _from_the_hub(wanted, downloads)


def remove(name: str) -> None:
    clear_leftovers()
    if not (voice := find(name)):
        raise SpellchanError(f"no voice called {name} is installed; `spellchan voice list` names those that are")
    if voice.folder.is_symlink():  # what it leads to may be shared
        voice.folder.unlink()
    else:
        shutil.rmtree(voice.folder)


def _from_a_file(model: Path) -> Installed:
    config, name = model.with_name(f"{model.name}.json"), model.stem.lstrip(".") or "own"
    for path in (model, config):
        if not path.is_file():
            raise SpellchanError(f"{path}: no such file; a Piper voice is NAME.onnx, with NAME.onnx.json beside it")
    with _workplace(name) as work:
        shutil.copyfile(model, work / MODEL)
        shutil.copyfile(config, work / CONFIG)
        return _place(work, name, name, _licence_in(model.with_name(_CARD)) or "your own file, on its own terms")


def _downloads_of(name: str) -> Path:
    return voices_folder() / _DOWNLOADS / (re.sub(r"\W", "_", name) or "_")


def _from_the_hub(name: str, downloads: Path) -> Installed:
    download(REPOSITORY, REVISION, [_CATALOGUE], downloads)
    catalogue = json.loads((downloads / _CATALOGUE.name).read_bytes())
    files = _files_of(catalogue[name]) if name in catalogue else []
    download(REPOSITORY, REVISION, [file for file in files if not file.name.endswith(_CARD)], downloads)
    if not files:
        shutil.rmtree(downloads)
        near = get_close_matches(name, catalogue) or list(RECOMMENDED)
        raise SpellchanError(f"{REPOSITORY} has no voice called {name}; it has {', '.join(near)} and others")
    with contextlib.suppress(SpellchanError):  # a mirror may lack it
        download(REPOSITORY, REVISION, [file for file in files if file.name.endswith(_CARD)], downloads)
    entry, known = catalogue[name], RECOMMENDED.get(name)
    title = (
        known.title if known else f"{entry['name'].replace('_', ' ').title()}, {entry['language']['country_english']}"
    )
    licence = _licence_in(downloads / _CARD) or (known.licence if known else f"see its {_CARD} in {REPOSITORY}")
    with _workplace(name) as work:
        (downloads / f"{name}.onnx").rename(work / MODEL)
        (downloads / f"{name}.onnx.json").rename(work / CONFIG)
        shutil.rmtree(downloads)
        return _place(work, name, title, licence)


def _files_of(entry: Any) -> list[Pinned]:
    return [Pinned(path, file["size_bytes"], file["md5_digest"]) for path, file in entry["files"].items()]


def _licence_in(card: Path) -> str:
    text = card.read_text(encoding="utf-8", errors="replace") if card.is_file() else ""
    address = re.search(r"https?://\S+", text)
    return (
        " ".join([found[1].strip(), *([f"({address[0]})"] if address else [])])
        if (found := _LICENCE.search(text))
        else ""
    )


@contextlib.contextmanager
def _workplace(name: str) -> Iterator[Path]:
    """A banked voice may be the only copy, so none is ever replaced."""
    if (voices_folder() / name).exists():
        raise SpellchanError(f"a voice called {name} is already installed; `spellchan voice remove` takes it away")
    make_folder(voices_folder())
    with scratch_folder(voices_folder(), _UNFINISHED) as folder:
        (work := folder / "voice").mkdir()
        yield work


def _place(work: Path, name: str, title: str, licence: str) -> Installed:
    """Once Piper has shown that it can speak with it."""
    tried = subprocess.run([*PIPER, str(work / MODEL)], stdin=subprocess.DEVNULL, capture_output=True, check=False)
    if tried.returncode:
        cause = tried.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise SpellchanError(f"{name} is no voice that Piper can speak with: {cause[:200]}")
    shelf.write_manifest(work, title, licence)
    return Installed(work.rename(voices_folder() / name), title, licence)
