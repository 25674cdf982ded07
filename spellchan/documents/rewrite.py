"""Writing corrections into a file."""

from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from spellchan.disk.atomic import Stamp, check_unchanged, replace_file
from spellchan.disk.encoding import CHUNK_SIZE
from spellchan.disk.source import Source, is_office
from spellchan.documents.checker import Piece
from spellchan.errors import SpellchanError
from spellchan.results import Finding
from spellchan.text.casing import hyphenated_like

_MOST_SUGGESTED, _UNLIKELY = 4, 0.02


class Marking(NamedTuple):
    """What became of a document's doubts. Those that had a comment already are in neither count."""

    added: int = 0
    without_room: int = 0  # they stand where the format has no comments, or where nothing may be changed


def rewrite(source: Source, pieces: Iterator[Piece], *, tracked: bool = True, mark_doubts: bool = False) -> Marking:
    """Nothing is created or touched until a piece has something to change. The options are for office documents."""
    if is_office(source.path):
        return _rewrite_document(source, list(pieces), tracked=tracked, mark_doubts=mark_doubts)
    _rewrite_text(source, pieces)
    return Marking()


def as_it_was_read(path: Path, stamp: Stamp) -> bytes:
    data = path.read_bytes()
    check_unchanged(path, stamp)
    return data


def corrected_document(
    path: Path, data: bytes, changes: Iterable[tuple[Finding, str]], *, tracked: bool, doubts: Iterable[Finding] = ()
) -> bytes:
    """A .docx or .odt with the `changes` made, and a comment on each of the `doubts` that has none of ours.

    Nothing is written. `path` names it in errors, and tells where to look for its program's lock.
    """
    from spellchan.office.document import Document, Replacement  # slow to import

    data = _with_comments(path, data, list(doubts))[0]  # they leave the text, and so its offsets, as they were
    # A person may type more spaces than a document would show.
    replacements = [Replacement(f.start, f.end, hyphenated_like(f.word, " ".join(new.split()))) for f, new in changes]
    return Document(path, data).corrected(replacements, tracked=tracked) if replacements else data


def _with_comments(path: Path, data: bytes, doubts: list[Finding]) -> tuple[bytes, Marking]:
    from spellchan.office.document import Comment, Document

    if not doubts:
        return data, Marking()
    document = Document(path, data)
    new = [doubt for doubt in doubts if not document.has_a_comment(doubt.start, doubt.end)]
    comments = [Comment(f.start, f.end, _worth_offering(f)) for f in new if document.takes_a_comment(f.start, f.end)]
    return document.commented(comments) if comments else data, Marking(len(comments), len(new) - len(comments))


def _worth_offering(doubt: Finding) -> tuple[str, ...]:
    others = (each for each in doubt.suggestions[1:_MOST_SUGGESTED] if each.probability > _UNLIKELY)
    return tuple(each.text for each in (*doubt.suggestions[:1], *others))


def _rewrite_document(source: Source, pieces: list[Piece], *, tracked: bool, mark_doubts: bool) -> Marking:
    changes = {finding: finding.suggestions[0].text for piece in pieces for finding in piece.sure}
    doubts = [finding for piece in pieces for finding in piece.findings if mark_doubts and finding not in changes]
    if not (changes or doubts):
        return Marking()
    data, marking = _with_comments(source.path, as_it_was_read(source.path, source.stamp), doubts)
    if changes or marking.added:
        replace_file(
            source.path, [corrected_document(source.path, data, changes.items(), tracked=tracked)], source.stamp
        )
    return marking


def _rewrite_text(source: Source, pieces: Iterator[Piece]) -> None:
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
