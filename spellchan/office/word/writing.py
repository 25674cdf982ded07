"""Changes and comments in a Word document, as splices of its XML."""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from itertools import groupby

from spellchan.office.archive import Archive
from spellchan.office.paragraphs import AUTHOR, Anchor, Share
from spellchan.office.word.relations import entered, related
from spellchan.office.word.runs import KEEP_SPACES, Runs
from spellchan.office.xml import Element, Part, Splice, escaped

_COMMENTS_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml"
_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'


class Writer:
    def __init__(self, parts: list[Part], now: datetime) -> None:
        self._main, self._runs, self._date = parts[0], Runs(parts), f"{now:%Y-%m-%dT%H:%M:%SZ}"

    def plain(self, part: Part, shares: list[Share]) -> Iterator[Splice]:
        """Word drops a space at the edge of a text, unless it is told not to."""
        yield from (Splice(share.piece.start, share.piece.end, escaped(share.new)) for share in shares)
        for text in {share.place.within[1] for share in shares if not share.new or share.new.strip() != share.new}:
            if text.attributes.get("xml:space") != "preserve":
                tag = re.sub(r"""\sxml:space\s*=\s*(["']).*?\1""", "", part.start_tag_of(text))
                yield Splice(text.start, text.inner_start, f'{tag[:-1]} xml:space="preserve">')

    def tracked(self, part: Part, changes: list[list[Share]]) -> Iterator[Splice]:
        """The old letters are deleted run by run, and the new ones follow the last of them. So Word sees one change."""
        revisions: defaultdict[tuple[Element, ...], list[Splice]] = defaultdict(list)
        for change in changes:
            for within, group in groupby(change, lambda share: share.place.within):
                pieces = [share.piece for share in group]
                old = part.element("w:delText", KEEP_SPACES, escaped("".join(piece.text for piece in pieces)))
                revision = self._revision(part, "w:del", self._runs.like(part, within[0], old))
                if within == change[-1].place.within:
                    revision += self._insertion(part, change)
                revisions[within].append(Splice(pieces[0].start, pieces[-1].end, revision))
        for (run, text), splices in revisions.items():
            yield self._runs.cut(part, run, text, splices)

    def commented(self, archive: Archive, anchors: list[Anchor]) -> dict[str, bytes]:
        """The members that change. The text has only marks, and the remarks have a member of their own."""
        (listing, members), comments = _comments_part(archive, self._main), []
        marks: defaultdict[tuple[Part, tuple[Element, ...]], list[Splice]] = defaultdict(list)
        for (first, start), (last, end), remark in anchors:
            signed, part = self._signed(), start.part
            key = {"w:id": signed["w:id"]}
            closing = part.element("w:commentRangeEnd", key) + part.element(
                "w:r", {}, part.element("w:commentReference", key)
            )
            marks[part, start.within].append(Splice(first.start, first.start, part.element("w:commentRangeStart", key)))
            marks[part, end.within].append(Splice(last.end, last.end, closing))
            contents = (listing.element("w:annotationRef", {}), listing.element("w:t", {}, escaped(remark)))
            runs = "".join(listing.element("w:r", {}, each) for each in contents)
            comments.append(listing.element("w:comment", signed, listing.element("w:p", {}, runs)))
        splices = defaultdict(list, {listing: [listing.appending(listing.root, "".join(comments))]})
        for (part, within), inserts in marks.items():  # the mark of a note is a whole run, and needs no cut
            splices[part] += [self._runs.cut(part, within[0], within[1], inserts)] if within else inserts
        return members | {part.name: part.spliced(each) for part, each in splices.items()}

    def _insertion(self, part: Part, change: list[Share]) -> str:
        runs = ""
        for look, shares in groupby(change, lambda share: self._runs.look_of(part, share.place.within[0])):
            if new := escaped("".join(share.new for share in shares)):
                runs += part.element("w:r", {}, look + part.element("w:t", KEEP_SPACES, new))
        return runs and self._revision(part, "w:ins", runs)

    def _revision(self, part: Part, kind: str, runs: str) -> str:
        return part.element(kind, self._signed(), runs)

    def _signed(self) -> dict[str, str]:
        return {"w:id": next(self._runs.ids), "w:author": AUTHOR, "w:date": self._date}


def _comments_part(archive: Archive, main: Part) -> tuple[Part, dict[str, bytes]]:
    """If it is new, with the members that change to list it."""
    if names := related(archive, main.name).get("comments"):
        return archive.part(names[0]), {}
    name, lists = entered(archive, main.name, f"{main.namespace('r')}/comments", _COMMENTS_TYPE)
    return Part(name, f'{_DECLARATION}<w:comments xmlns:w="{main.namespace("w")}"/>'.encode()), lists
