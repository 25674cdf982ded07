"""Downloading from huggingface.co, or the mirror that its library's settings name. That library's cache is not used."""

import io
import re
import shutil
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from spellchan.disk.checksum import digest_of
from spellchan.errors import SpellchanError
from spellchan.hub.failures import NOT_THE_FILE, cause_of

if TYPE_CHECKING:
    from typing_extensions import Buffer

_MD5_DIGITS = 32
_PAGE, _HEAD = re.compile(rb"(?:\xef\xbb\xbf)?\s*+<[!?a-zA-Z]"), 1024  # no file of ours starts with a tag
_WRONG_SIZE = "Consistency check failed"  # the library's words for a whole answer of another size


class Pinned(NamedTuple):
    name: str  # in its repository; it is saved without the folders
    size: int
    digest: str  # SHA-256, or MD5 where a pinned catalogue gives no other

    def path_in(self, folder: Path) -> Path:
        return folder / self.name.rpartition("/")[2]

    def is_in(self, folder: Path) -> bool:
        path, algorithm = self.path_in(folder), "md5" if len(self.digest) == _MD5_DIGITS else "sha256"
        return path.stat().st_size == self.size and digest_of(path, algorithm) == self.digest


def download(repository: str, revision: str, files: list[Pinned], folder: Path) -> None:
    """It goes on from whatever an earlier try left in `folder`, which `hf_hub_download` cannot."""
    for file in files:
        with _Download(path := file.path_in(folder)) as target:
            if (lacking := file.size - target.tell()) > shutil.disk_usage(folder).free:
                raise SpellchanError(f"{folder}: no room for another {lacking / 1e6:.0f} MB")
            try:
                if lacking > 0:
                    _fetch(repository, revision, file, target)
            except MemoryError:
                raise
            except Exception as error:
                onward = ". The same command goes on from there" if path.stat().st_size else ""
                cause = cause_of(error, revision)
                raise SpellchanError(f"could not download {file.name} of {repository}: {cause}{onward}") from error
        if not file.is_in(folder):
            path.unlink()
            raise SpellchanError(f"{file.name} of {repository} came with the wrong checksum, and was deleted")


def _fetch(repository: str, revision: str, file: Pinned, target: "_Download") -> None:
    from huggingface_hub import constants, get_token, hf_hub_url
    from huggingface_hub.file_download import http_get

    # A mirror may want the token. The library's usual headers also describe this machine, so they are left out.
    token = None if constants.HF_HUB_DISABLE_IMPLICIT_TOKEN else get_token()
    headers = {"authorization": f"Bearer {token}"} if token else {}
    url = hf_hub_url(repository, file.name, revision=revision)
    try:
        http_get(url, target, resume_size=target.tell(), expected_size=file.size, headers=headers)
    except OSError as error:
        if not str(error).startswith(_WRONG_SIZE):
            raise
        target.take_back()
        raise SpellchanError(NOT_THE_FILE) from error


class _Download(io.BufferedWriter):
    """It takes no web page for the file's start, and gives up none of the file for one."""

    def __init__(self, path: Path) -> None:
        with path.open("a+b") as file:
            file.seek(0)
            if _PAGE.match(file.read(_HEAD)):
                file.truncate(0)
        super().__init__(io.FileIO(path, "r+"))
        self._sound = self.seek(0, io.SEEK_END)  # bytes that came before this answer

    def truncate(self, size: int | None = None, /) -> int:
        """The library starts afresh on any answer that ignores the range. That waits until we have seen the answer."""
        return self.tell()

    def write(self, chunk: "Buffer", /) -> int:
        if not self.tell():
            if _PAGE.match(bytes(memoryview(chunk)[:_HEAD])):
                raise SpellchanError(NOT_THE_FILE)
            self._sound = super().truncate(0)
        return super().write(chunk)

    def take_back(self) -> None:
        super().truncate(self._sound)
