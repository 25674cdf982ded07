"""Writing corrections into a file."""

from collections.abc import Iterator
from itertools import chain

from spellchan.disk.atomic import replace_file
from spellchan.disk.encoding import CHUNK_SIZE
from spellchan.disk.source import Source
from spellchan.documents.checker import Piece
from spellchan.errors import SpellchanError


def rewrite(source: Source, pieces: Iterator[Piece]) -> None:
    """Nothing is created or touched until a piece has something to change."""
    unchanged = len(source.encoding.mark)
    for piece in pieces:
        if piece.sure:
            if not source.path.is_file():
                raise SpellchanError(f"{source.name}: not a regular file, so it cannot be rewritten")
            rest = (source.encoding.encode(each.fixed) for each in chain([piece], pieces))
            replace_file(source.path, chain(_first_bytes(source, unchanged), rest), source.stamp)
            return
        unchanged += len(source.encoding.encode(piece.text))


def _first_bytes(source: Source, count: int) -> Iterator[bytes]:
    with source.path.open("rb") as file:
        while chunk := file.read(min(count, CHUNK_SIZE)):
            count -= len(chunk)
            yield chunk
