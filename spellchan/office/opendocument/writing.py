"""Changes and comments in an OpenDocument, as splices of its XML."""

import re
from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from itertools import count, groupby

from spellchan.office.archive import Archive
from spellchan.office.paragraphs import AUTHOR, Anchor, Share
from spellchan.office.xml import Element, Part, Splice, escaped

_SPACE_AT_AN_EDGE = re.compile(r"^ | $")


class Writer:
    def __init__(self, parts: list[Part], now: datetime) -> None:
        used = {int(number) for part in parts for number in re.findall(rb"""["']ct(\d{1,18})["']""", part.data)}
        self._ids = (f"ct{number}" for number in count(1) if number not in used)
        self._date = f"{now.astimezone():%Y-%m-%dT%H:%M:%S}"

    def plain(self, part: Part, shares: list[Share]) -> Iterator[Splice]:
        return (Splice(share.piece.start, share.piece.end, escaped(share.new)) for share in shares)

    def tracked(self, part: Part, changes: list[list[Share]]) -> Iterator[Splice]:
        """The text has the new letters, between marks. The old ones go into a list at the top of the body or header."""
        regions: defaultdict[Element, list[str]] = defaultdict(list)
        for change in changes:
            listed, new = regions[change[0].place.within[0]], [escaped(share.new) for share in change]
            if any(new):
                listed.append(self._region(part, name := next(self._ids), "text:insertion"))
                new[0] = part.element("text:change-start", {"text:change-id": name}) + new[0]
                new[-1] += part.element("text:change-end", {"text:change-id": name})
            listed.append(self._region(part, name := next(self._ids), "text:deletion", _deleted(part, change)))
            new[0] = part.element("text:change", {"text:change-id": name}) + new[0]
            yield from (Splice(each.piece.start, each.piece.end, text) for each, text in zip(change, new, strict=True))
        for story, listed in regions.items():
            yield _listing(part, story, "".join(listed))

    def commented(self, archive: Archive, anchors: list[Anchor]) -> dict[str, bytes]:
        """The members that change. A comment stands in the text itself, before its word, and a mark ends it."""
        splices: defaultdict[Part, list[Splice]] = defaultdict(list)
        for (first, place), (last, _), remark in anchors:
            part, name = place.part, {"office:name": next(self._ids)}
            inner = self._who_and_when(part) + part.element("text:p", {}, escaped(remark))
            splices[part].append(Splice(first.start, first.start, part.element("office:annotation", name, inner)))
            splices[part].append(Splice(last.end, last.end, part.element("office:annotation-end", name)))
        return {part.name: part.spliced(each) for part, each in splices.items()}

    def _who_and_when(self, part: Part) -> str:
        return part.element("dc:creator", {}, AUTHOR) + part.element("dc:date", {}, self._date)

    def _region(self, part: Part, name: str, kind: str, old: str = "") -> str:
        change = part.element(kind, {}, part.element("office:change-info", {}, self._who_and_when(part)) + old)
        return part.element("text:changed-region", {"xml:id": name, "text:id": name}, change)


def _deleted(part: Part, change: list[Share]) -> str:
    """As a paragraph, with the spans and links that were around it."""
    old = ""
    for (_, _, *spans), shares in groupby(change, lambda share: share.place.within):
        text = escaped("".join(share.piece.text for share in shares))
        old += "".join(map(part.start_tag_of, spans))
        old += _SPACE_AT_AN_EDGE.sub(lambda _: part.element("text:s", {}), text)
        old += "".join(map(part.end_tag_of, reversed(spans)))
    style = change[0].place.within[1].attributes.get("text:style-name")
    return part.element("text:p", {"text:style-name": style} if style else {}, old)


def _listing(part: Part, story: Element, regions: str) -> Splice:
    if not (listed := story.find("text:tracked-changes")):
        place = forms.end if (forms := story.find("office:forms")) else story.inner_start
        # By default, a list would switch recording on.
        return Splice(place, place, part.element("text:tracked-changes", {"text:track-changes": "false"}, regions))
    return part.appending(listed, regions)
