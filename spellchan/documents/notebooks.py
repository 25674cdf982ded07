"""A notebook is checked without its large outputs, which then pass through in pieces of their own."""

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from spellchan.correction.report.findings import moved
from spellchan.disk.source import Source
from spellchan.markup.notebook_outputs import abridged, text_of

if TYPE_CHECKING:
    from spellchan.documents.checker import Piece


def without_outputs(source: Source) -> Source:
    text, cuts = abridged(source.chunks)
    return replace(source, chunks=iter([text]), cuts=cuts)


def with_outputs(whole: "Piece", source: Source) -> Iterator["Piece"]:
    """End to end, they are the source's own text."""
    offset, line, column = 0, 1, 1
    for part in _parts(whole, source):
        yield (piece := replace(part, offset=offset, line=line, column=column))
        offset, (line, column) = offset + len(piece.text), piece.position(len(piece.text))


def _parts(whole: "Piece", source: Source) -> Iterator["Piece"]:
    """What is said of the file as a whole goes with the first."""
    blank, start = type(whole)("", [], [], syntax=whole.syntax), 0
    for end, cut in [*source.cuts, (len(whole.text), b"")]:
        if start < end:
            findings, sure = (
                moved((finding for finding in each if start <= finding.start < end), -start)
                for each in (whole.findings, whole.sure)
            )
            warnings = [(place - start, warning) for place, warning in whole.warnings if start <= place < end]
            text = whole.text[start:end]
            yield replace(blank if start else whole, text=text, findings=findings, sure=sure, warnings=warnings)
        if cut:
            yield replace(blank, text=text_of(cut))
        start = end
