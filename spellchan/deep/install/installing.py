"""Installing a model into the user's data folder. Only the last step touches what is there."""

import errno
import mmap
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from tqdm import tqdm

from spellchan.deep.folder import MANIFEST, DeepModel, deep_folder, write_manifest
from spellchan.deep.installed import MODELS, ROBERTA, SMOLLM2, require_extra
from spellchan.deep.roberta import source as roberta
from spellchan.disk.places import make_folder
from spellchan.disk.scratch import clear_abandoned, scratch_folder
from spellchan.errors import SpellchanError
from spellchan.hub.download import download

TO_INSTALL = ("onnx", "safetensors", "huggingface_hub")  # the packages that it needs
_UNFINISHED, _DOWNLOADS = "unfinished-", "downloads"
_CONVERTING = 1_000_000_000  # bytes, beside what the process has already
_NO_MEMORY = "out of memory: installing the deep model takes 1.3 GB. Close other programs, and run the command again"
_NO_COMMITMENT = 1455  # Windows's "the paging file is too small"


def install(source: Path | None) -> DeepModel:
    """RoBERTa from the hub, or from a folder with its files; or SmolLM2 from its file."""
    require_extra(*TO_INSTALL)
    try:
        return _install_smollm2(source) if source and not source.is_dir() else _install_roberta(source)
    except BaseException as error:
        if not _is_for_want_of_memory(error):
            raise
        raise SpellchanError(_NO_MEMORY) from error


def remove() -> bool:
    """Whether there was anything to remove."""
    folders = [folder for model in MODELS if (folder := model.folder).exists()]
    for folder in folders:
        if folder.is_symlink():  # what it leads to may be shared
            folder.unlink()
        else:
            (folder / MANIFEST).unlink(missing_ok=True)
            shutil.rmtree(folder)
    shutil.rmtree(deep_folder() / _DOWNLOADS, ignore_errors=True)
    _clear_unfinished()
    return bool(folders)


def _install_roberta(source: Path | None) -> DeepModel:
    from spellchan.deep.roberta.conversion import convert

    downloads = deep_folder() / _DOWNLOADS
    if source:
        roberta.check(source)
    mmap.mmap(-1, _CONVERTING).close()  # better to fail now than after the download, or in the midst of others' code
    if not source:
        make_folder(downloads)
        try:
            download(roberta.REPOSITORY, roberta.REVISION, roberta.FILES, downloads)
        except SpellchanError as error:
            raise SpellchanError(f"{error}. {roberta.BY_HAND}") from error
    with _workplace() as work:
        _place(ROBERTA, roberta.FILES[-1].digest, convert, source or downloads, work)
    shutil.rmtree(downloads, ignore_errors=True)
    return ROBERTA


def _install_smollm2(file: Path) -> DeepModel:
    require_extra("gguf")
    from spellchan.deep.smollm2.conversion import convert
    from spellchan.deep.smollm2.source import SHA256, checked_copy

    with _workplace() as work:
        _place(SMOLLM2, SHA256, convert, checked_copy(file, work), work)
    return SMOLLM2


def _is_for_want_of_memory(error: BaseException) -> bool:
    """The files have been checked, so safetensors' Rust and protobuf's C have no other cause to fail."""
    if isinstance(error, OSError):
        return error.errno == errno.ENOMEM or getattr(error, "winerror", None) == _NO_COMMITMENT
    if isinstance(error, ImportError):
        return "failed to map segment" in str(error)
    return isinstance(error, MemoryError) or type(error).__name__ in ("PanicException", "EncodeError", "DecodeError")


def _place(
    model: DeepModel, sha256: str, convert: Callable[[Path, Path], Iterator[float]], source: Path, work: Path
) -> None:
    """`convert` yields the share that it has done."""
    (made := work / model.folder_name).mkdir()
    with tqdm(total=1, desc="Converting", bar_format="{l_bar}{bar}|", disable=None, leave=False) as bar:
        for share in convert(source, made):
            bar.update(share - bar.n)
    write_manifest(made, sha256)
    if model.folder.exists():
        model.folder.rename(work / "earlier")
    made.rename(model.folder)


@contextmanager
def _workplace() -> Iterator[Path]:
    make_folder(parent := deep_folder())
    _clear_unfinished()
    with scratch_folder(parent, _UNFINISHED) as folder:
        try:
            yield folder
        except OSError as error:
            error.filename = error.filename or str(parent)  # a full disk names no file
            raise


def _clear_unfinished() -> None:
    clear_abandoned(deep_folder().glob(f"{_UNFINISHED}*"))
