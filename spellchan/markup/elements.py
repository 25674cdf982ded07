"""What the open elements of an HTML document say of the text inside them."""

from collections import Counter
from typing import NamedTuple

from spellchan.markup.dialects import UNDECLARED, dialect_of
from spellchan.markup.mask import Mark

_VOID = frozenset("area base br col embed hr img input link meta param source track wbr".split())  # noqa: SIM905
_BLOCKS = (
    "address article aside blockquote div dl fieldset footer form h1 h2 h3 h4 h5 h6 header ol p pre section table ul"
)
# An end tag may be left out before these start tags.
_ENDED_BY = {
    "p": {*_BLOCKS.split(), "li", "dd", "dt", "td", "th", "tr"},
    "li": {"li"},
    "option": {"option"},
    "tr": {"tr"},
}
_ENDED_BY |= {name: {"dd", "dt"} for name in ("dd", "dt")} | {name: {"td", "th", "tr"} for name in ("td", "th")}
# A paragraph inside one of these is not running text.
_SET_APART = ("li", "dl", "table", "figure", "blockquote", "nav", "header", "footer", "hgroup", "address", "summary")


class _Element(NamedTuple):
    """An element inherits each of these, and may set it afresh."""

    tag: str = ""
    is_ours: bool = True  # its language
    is_translated: bool = True  # if not, it is a name or a term
    is_checked: bool = True


class OpenElements:
    def __init__(self, language: str) -> None:
        """With no `language`, that of the root element is ours."""
        self._language, self._stack, self._counts = language, [_Element()], Counter[str]()
        self.dialect = UNDECLARED  # of the root element

    @property
    def is_read(self) -> bool:
        innermost = self._stack[-1]
        return innermost.is_ours and innermost.is_translated and innermost.is_checked

    @property
    def mark(self) -> Mark:
        if not self._stack[-1].is_ours:
            return Mark.FOREIGN
        is_running = self._counts["p"] and not any(map(self._counts.get, _SET_APART))
        return Mark.PARAGRAPH if is_running else Mark(0)

    def open(self, tag: str, attributes: dict[str, str]) -> None:
        while tag in _ENDED_BY.get(self._stack[-1].tag, ()):
            self.close(self._stack[-1].tag)
        if tag in _VOID:
            return
        element = self._stack[-1]._replace(tag=tag)
        declared = attributes.get("lang") or attributes.get("xml:lang", "")
        language = declared.replace("_", "-").partition("-")[0]
        if language.isalpha():  # a template may stand there
            if tag == "html":
                self._language, self.dialect = self._language or language, dialect_of(declared)
            element = element._replace(is_ours=language == (self._language or language))
        if "translate" in attributes:
            element = element._replace(is_translated=attributes["translate"] != "no")
        if "spellcheck" in attributes:
            element = element._replace(is_checked=attributes["spellcheck"] != "false")
        self._stack.append(element)
        self._counts[tag] += 1

    def close(self, tag: str) -> None:
        """With all that is still open inside it."""
        closed = ""
        while self._counts[tag] and closed != tag:
            closed = self._stack.pop().tag
            self._counts[closed] -= 1
