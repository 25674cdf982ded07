"""A file, or standard input, read as a stream of text."""

import codecs
import os
import stat
import sys
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import chain, islice
from pathlib import Path
from typing import BinaryIO

from spellchan.disk import encoding as encodings
from spellchan.disk.atomic import Stamp, stamp_of
from spellchan.disk.encoding import CHUNK_SIZE, Encoding, NotTextError
from spellchan.errors import SpellchanError

STDIN = Path("-")
_BLOCKS_AHEAD = 16
_OFFICE_SUFFIXES = (".docx", ".odt")
UNREADABLE = {".pdf": "PDF", ".doc": ".doc", ".rtf": "RTF", ".epub": "EPUB", ".pages": "Pages"}  # by suffix


@dataclass(frozen=True)
class Source:
    path: Path
    encoding: Encoding
    stamp: Stamp
    chunks: Iterator[str]
    head: str = ""  # the start of the text, to tell what it is
    remark: str = ""  # for whoever had it read
    cuts: Sequence[tuple[int, bytes]] = ()  # a notebook's outputs that `chunks` lacks, each with its place there

    @property
    def name(self) -> str:
        return name_of(self.path)


def name_of(path: Path) -> str:
    return "<stdin>" if path == STDIN else str(path)


def is_office(path: Path) -> bool:
    return path.suffix.lower() in _OFFICE_SUFFIXES


def unreadable_kind(path: Path) -> str | None:
    """What it is called, if it is a document that we cannot read."""
    return UNREADABLE.get(path.suffix.lower())


@contextmanager
def open_source(path: Path, codec: str | None = None) -> Iterator[Source]:
    if path == STDIN:
        yield source_from(path, sys.stdin.buffer, None, codec, rereadable=_is_a_file(sys.stdin.buffer))
        return
    if (kind := unreadable_kind(path)) and path.exists():
        raise NotTextError(f"{path}: {kind} files are not supported; save it as .docx, .odt or plain text")
    stamp = stamp_of(path)
    with path.open("rb") as file:
        source = source_from(path, file, stamp, codec, rereadable=_is_a_file(file))
        yield replace(source, chunks=_then_close(source.chunks, file))


def _is_a_file(file: BinaryIO) -> bool:
    """On Windows a pipe says that it is seekable, and then ignores the seek."""
    try:
        return file.seekable() and stat.S_ISREG(os.fstat(file.fileno()).st_mode)
    except (OSError, ValueError):
        return False


def _blocks(file: BinaryIO) -> Iterator[bytes]:
    """A terminal gives a short block only at Ctrl+D, and reading on would wait for another."""
    while block := file.read(CHUNK_SIZE):
        yield block
        if len(block) < CHUNK_SIZE and file.isatty():
            return


def _then_close(chunks: Iterator[str], file: BinaryIO) -> Iterator[str]:
    """Windows cannot replace a file that is still open."""
    yield from chunks
    file.close()


def source_from(path: Path, file: BinaryIO, stamp: Stamp, codec: str | None, *, rereadable: bool) -> Source:
    rest = _blocks(file)
    head = next(rest, b"")
    if codec:
        encoding = encodings.named(codec, head)
    elif rereadable:
        place = file.tell()
        encoding = encodings.detect(head, rest, name_of(path))
        file.seek(place)
        rest = _blocks(file)
    else:
        # A pipe cannot be read twice, so look some way ahead for a byte that tells.
        ahead = b"".join(islice(rest, _BLOCKS_AHEAD)) if head.isascii() else b""
        encoding = encodings.detect(head, [ahead], name_of(path))
        rest = chain([ahead], rest)
    head = head.removeprefix(encoding.mark)
    chunks = _decoded(chain([head], rest), encoding, name_of(path))
    return Source(path, encoding, stamp, chunks, head.decode(encoding.codec, "ignore"))


def _decoded(chunks: Iterator[bytes], encoding: Encoding, name: str) -> Iterator[str]:
    """It ends in an error unless the text would be written back as the very same bytes."""
    decoder, read, written = codecs.getincrementaldecoder(encoding.codec)(encoding.errors), 0, 0
    try:
        for chunk in chain(filter(None, chunks), [b""]):
            text = decoder.decode(chunk, final=not chunk)
            read, written = zlib.crc32(chunk, read), zlib.crc32(encoding.encode(text), written)
            yield text
    except UnicodeError:
        read = -1
    if read != written:
        raise SpellchanError(f"{name}: not valid {encoding.codec}; it may be cut off, or need --encoding")
