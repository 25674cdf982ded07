"""AsciiDoc. Asciidoctor is in Ruby and knows no columns, so this reads the lines itself."""

import re
from itertools import pairwise

from spellchan.markup.anchors import Anchors
from spellchan.markup.asciidoc_tables import Table
from spellchan.markup.lines import IN_PARAGRAPH, Line, lines_of
from spellchan.markup.mask import Mask

_VERBATIM = re.compile(r"-{4,}|\.{4,}|\+{4,}|/{4,}|`{3,}(?=\w*$)|[,:]={3,}")
_COMPOUND = re.compile(r"={4,}|\*{4,}|_{4,}|--|[|!]={3,}")
_UNDERLINE = re.compile(r"([-=~^+])\1+")
_ATTRIBUTES = re.compile(r"""\[(?:\[.*\]|["']?(\{|[\w-]*+).*)\]""")  # the style may be in quotes
_VERBATIM_STYLES = {"source", "listing", "literal", "pass", "stem", "latexmath", "asciimath", "comment", "synopsis"}
_VERBATIM_STYLES |= {"plantuml", "mermaid", "graphviz", "ditaa", "verse"}
_VERBATIM_STYLES |= {"{"}  # an attribute's value may be any of those
_FORMAT = re.compile(r"format\s*+=")
_ENTRY = re.compile(r":!?\w[\w-]*+!?:(?:\s|$)")
_OWN_LINE = re.compile(r"//|[a-z][\w-]*+::\S*?\[.*\]$|(?:\+|'''|<<<)$")  # a comment, a block's macro, a break
_HEADING = re.compile(r"(?:={1,6}|#{1,6}) ++")
_TITLE = re.compile(r"\.(?=[^\s.])")
_ITEM = re.compile(
    r"(?:[*.]{1,5}+|-|\d++\.|<(?:\d++|\.)>)[ \t]++(?:\[[ x*]\] )?|(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION): "
)
_TERM = re.compile(r".*?(?:(?<!:):{2,4}+|;;)(?:[ \t]++|$)")
_THINGS = {
    "passthrough": r"\+\+\+(?s:.{0,1000}?)\+\+\+|\$\$(?s:.{0,1000}?)\$\$",
    "code": rf"``{IN_PARAGRAPH}{{1,300}}?(?:``|'')|(?<![\"'])`(?![\"'] ){IN_PARAGRAPH}{{1,300}}?`",
    "literal text": rf"(?<!\w)\+\+?[^\s+]{IN_PARAGRAPH}{{0,300}}?\+\+?(?!\w)",
    "anchor, reference or index term": r"\[\[[^]\n]{1,300}+\]\]\]?|<<[^<>]{1,300}+>>|\(\(\([^()]{1,300}+\)\)\)",
    "attribute": r"\{[\w:-]{1,100}+\}",
    "role": r"\[[.#]?[\w .#-]{1,100}+\](?=[#*_`])",
    "macro": r"\b[a-z][\w-]{0,30}+:[^\s\[]{0,1000}+\[(?:[^]\\]|\\.){0,1000}+\]",
}
_THING = re.compile("|".join(_THINGS.values()))
_WITH_TEXT = re.compile(r"\b((?:link|xref|https?|mailto|footnote):[^\s\[]{0,1000}+\[)[^]=]{1,1000}+(\])")
_EMPHASIS = re.compile(rf"(?<![\w*])(\*\*?|__?|#)[^\s*_#]{IN_PARAGRAPH}{{0,300}}?(?<=[^\s*_])(\1)(?![\w*])")
_REFERENCE = re.compile(r"(?:<<|xref:)([^<>,\[\n]{1,300}+)")
_LONGEST_ATTRIBUTES = 2000
_NO_LINE = Line(0, "", 0, 0, 0)


def mask(text: str) -> Mask:
    masked = Mask(text)
    blocks = _Blocks(masked, Anchors(text, _REFERENCE.findall(text)))
    for line, following in pairwise([*lines_of(text), _NO_LINE]):
        blocks.read(line, following)
    shown = masked.shown_text()
    for emphasis in _EMPHASIS.finditer(shown):
        masked.skip(*emphasis.span(1))
        masked.skip(*emphasis.span(2))
    masked.things_matching(_THING, shown)
    for macro in _WITH_TEXT.finditer(shown):
        masked.show(macro.end(1), macro.start(2))
        masked.things_matching(_THING, shown, macro.end(1), macro.start(2))
        masked.hide(*macro.span(1))
        masked.hide(*macro.span(2))
    return masked


class _Blocks:
    """Shows the lines that are prose. Each line tells it what to expect of the next ones."""

    def __init__(self, masked: Mask, anchors: Anchors) -> None:
        self._mask, self._anchors = masked, anchors
        self._closer = ""  # of the verbatim block that it is in
        self._style = self._attributes = ""  # of the block to come
        self._table: Table | None = None
        self._hidden_to_blank = self._skips_next = self._after_term = False
        self._prose_end = 0  # of the line before, if it was prose

    def read(self, line: Line, following: Line) -> None:
        content, prose_end, self._prose_end = line.content, self._prose_end, 0
        if self._closer:
            self._closer = "" if content == self._closer else self._closer
        elif self._skips_next:
            self._skips_next = content.endswith(" \\")
        elif not content:
            self._hidden_to_blank = False
        elif not self._read_structure(line):
            if not self._hidden_to_blank and (prose_end or not self._read_heading(line, following)):
                self._read_text(line, prose_end)
            if self._table:
                self._table.read(self._mask, line)

    def _read_structure(self, line: Line) -> bool:
        """Whether it is a delimiter, a block's attributes or title, or the like."""
        content = line.content
        if line.indent:
            return False
        verbatim, compound = _VERBATIM.match(content), _COMPOUND.fullmatch(content)
        if compound or (verbatim and (verbatim[0] == content or content[0] == "`")):
            if verbatim or self._style in _VERBATIM_STYLES:
                self._closer = verbatim[0] if verbatim else content
            elif content[0] == "|":
                self._table = None if self._table else Table(self._attributes)
            self._style, self._attributes, self._hidden_to_blank, self._after_term = "", "", False, False
        elif attributes := _ATTRIBUTES.fullmatch(content):
            is_source = content.startswith("[,") or bool(_FORMAT.search(content))
            self._style = "source" if is_source else attributes[1] or self._style
            self._attributes = content + self._attributes[:_LONGEST_ATTRIBUTES]
        elif _ENTRY.match(content):
            self._skips_next = content.endswith(" \\")
        elif _TITLE.match(content) and not (self._hidden_to_blank or (self._table and "|" in content)):
            self._mask.show(line.start + 1, line.content_end)
        else:
            return bool(_OWN_LINE.match(content))
        return True

    def _read_heading(self, line: Line, following: Line) -> bool:
        """Whether it is one."""
        marker = None if line.indent else _HEADING.match(line.content)
        is_underlined = bool(_UNDERLINE.fullmatch(following.content)) and line.content[0].isalnum()
        is_underlined &= abs(len(following.content) - len(line.content)) <= 1 and not self._style
        if not (marker or is_underlined):
            return False
        self._mask.show(line.start + (marker.end() if marker else 0), line.content_end)
        if is_underlined or self._anchors.lead_to(line.content):  # an underline must keep its length
            self._mask.protect(line.start, line.end)
        self._skips_next, self._style, self._after_term = is_underlined, "", False
        self._hidden_to_blank = line.content.startswith("= ") and not line.head  # the authors and the revision
        return True

    def _read_text(self, line: Line, prose_end: int) -> None:
        item, term = _ITEM.match(line.content), _TERM.match(line.content)
        is_literal = line.indent and not (prose_end or item or term or self._after_term)
        self._hidden_to_blank = bool(is_literal) or self._style in _VERBATIM_STYLES
        self._style, self._after_term = "", bool(term)
        if self._hidden_to_blank:
            return
        marker = term or item
        if prose_end and not marker:
            self._mask.skip(prose_end, line.start)
        self._mask.show(line.start + (marker.end() if marker else 0), line.end)
        self._prose_end = line.end
