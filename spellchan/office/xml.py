"""XML whose every element and letter knows its bytes, so that an edit touches no other byte.

Writing a tree out again would drop prefixes that Word needs, and expat is the one parser that gives offsets.
"""

import codecs
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple
from xml.parsers import expat

from spellchan.errors import SpellchanError

DEEPEST = 200  # elements
_LONGEST_PIECE = 500  # characters; finding a letter's bytes takes time in proportion
_OOXML, _STRICT = "http://schemas.openxmlformats.org", "http://purl.oclc.org/ooxml"
_ODF = "urn:oasis:names:tc:opendocument:xmlns"
# We call each namespace by its usual prefix, whichever a file gives it.
_NAMESPACES = {
    "w": (f"{_OOXML}/wordprocessingml/2006/main", f"{_STRICT}/wordprocessingml/main"),
    "w15": ("http://schemas.microsoft.com/office/word/2012/wordml",),
    "m": (f"{_OOXML}/officeDocument/2006/math", f"{_STRICT}/officeDocument/math"),
    "wp": (f"{_OOXML}/drawingml/2006/wordprocessingDrawing", f"{_STRICT}/drawingml/wordprocessingDrawing"),
    "r": (f"{_OOXML}/officeDocument/2006/relationships", f"{_STRICT}/officeDocument/relationships"),
    "v": ("urn:schemas-microsoft-com:vml",),
    "mc": (f"{_OOXML}/markup-compatibility/2006",),
    "dc": ("http://purl.org/dc/elements/1.1/",),
    "xml": ("http://www.w3.org/XML/1998/namespace",),
    "fo": (f"{_ODF}:xsl-fo-compatible:1.0",),
    "svg": (f"{_ODF}:svg-compatible:1.0",),
    "draw": (f"{_ODF}:drawing:1.0",),
} | {prefix: (f"{_ODF}:{prefix}:1.0",) for prefix in ("config", "manifest", "office", "style", "table", "text")}
_PREFIXES = {namespace: prefix for prefix, namespaces in _NAMESPACES.items() for namespace in namespaces}
_TAG = re.compile(rb"""<(?:[^>"']++|"[^"]*+"|'[^']*+')*+>""")
_DECLARED = re.compile(rb"""<\?xml[^>]*?encoding\s*=\s*["']([\w.-]+)""")
_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"})


class OfficeError(SpellchanError):
    """Whoever knows the document's name adds it."""


class DamagedError(OfficeError):
    def __init__(self, sign: str) -> None:
        super().__init__(f"it is damaged, or not what its name says: {sign}")


class Piece(NamedTuple):
    """Text as it is spelt in the bytes, or one character that is spelt otherwise, as an entity is."""

    text: str
    start: int
    end: int
    is_cdata: bool = False

    def between(self, first: int, last: int) -> "Piece":
        start = self.start + len(self.text[:first].encode())
        end = self.end - len(self.text[last:].encode())
        return Piece(self.text[first:last], start, end, self.is_cdata)


class Splice(NamedTuple):
    start: int
    end: int
    new: str


class Element:
    __slots__ = ("attributes", "content", "end", "inner_end", "inner_start", "name", "start")

    def __init__(self, name: str, attributes: dict[str, str], start: int, inner_start: int) -> None:
        self.name, self.attributes = name, attributes
        self.content: list[Element | Piece] = []
        self.start = start
        self.inner_start = self.inner_end = self.end = inner_start  # so they stay for <a/>

    @property
    def children(self) -> list["Element"]:
        return [each for each in self.content if isinstance(each, Element)]

    @property
    def text(self) -> str:
        return "".join(each.text for each in self.content)

    def find(self, *path: str) -> "Element | None":
        """The first child of the first name, then its first child of the next."""
        for child in self.content:
            if isinstance(child, Element) and child.name == path[0]:
                return child.find(*path[1:]) if path[1:] else child
        return None

    def descendants(self) -> Iterator["Element"]:
        pending = self.children[::-1]
        while pending:
            yield (element := pending.pop())
            pending += element.children[::-1]


class Part:
    """A member of the archive. Offsets are those of its UTF-8 form."""

    def __init__(self, name: str, data: bytes) -> None:
        self.name, self._codec = name, _codec_of(data)
        try:
            self.data = data if self._codec == "utf-8" else data.decode(self._codec).encode()
            parser = _Parser(self.data)
        except (expat.ExpatError, ValueError, LookupError) as error:
            raise DamagedError(f"{name}: {error}") from error
        self.root, self._prefixes = parser.root, parser.prefixes
        self._is_strict = _NAMESPACES["w"][-1] in self.start_tag_of(self.root)

    def source(self, start: int, end: int) -> str:
        return self.data[start:end].decode()

    def start_tag_of(self, element: Element) -> str:
        return self.source(element.start, element.inner_start)

    def end_tag_of(self, element: Element) -> str:
        return self.source(element.inner_end, element.end)

    def start_tag(self, name: str, attributes: Mapping[str, str]) -> str:
        """With the file's own prefixes. One that it lacks is declared on the spot."""
        lacked = sorted({each.partition(":")[0] for each in (name, *attributes)}.difference(self._prefixes))
        declarations = [f' xmlns:{prefix}="{self.namespace(prefix)}"' for prefix in lacked]
        pairs = [f' {self._spelt(key)}="{escaped(value)}"' for key, value in attributes.items()]
        return f"<{self._spelt(name)}{''.join(declarations + pairs)}>"

    def element(self, name: str, attributes: Mapping[str, str], inner: str = "") -> str:
        tag = self.start_tag(name, attributes)
        return f"{tag}{inner}</{self._spelt(name)}>" if inner else f"{tag[:-1]}/>"

    def appending(self, parent: Element, children: str) -> Splice:
        if self.end_tag_of(parent):
            return Splice(parent.inner_end, parent.inner_end, children)
        tag = self.start_tag_of(parent).removesuffix("/>")
        return Splice(parent.start, parent.end, f"{tag}>{children}</{tag[1:].split()[0]}>")

    def spliced(self, splices: Iterable[Splice]) -> bytes:
        """In the member's own encoding."""
        pieces, done = [], 0
        for splice in sorted(splices):
            pieces += [self.source(done, splice.start), splice.new]
            done = splice.end
        return "".join([*pieces, self.source(done, len(self.data))]).encode(self._codec, "xmlcharrefreplace")

    def namespace(self, prefix: str) -> str:
        """In a Strict document, the Strict one."""
        return _NAMESPACES[prefix][-1 if self._is_strict else 0]

    def _spelt(self, name: str) -> str:
        prefix, _, local = name.partition(":")
        return f"{self._prefixes.get(prefix, prefix)}:{local}"


def escaped(text: str) -> str:
    return text.translate(_ESCAPES)


def _codec_of(data: bytes) -> str:
    """A byte-order mark stays in the text."""
    if data.startswith((codecs.BOM_UTF16_LE, b"<\0")):
        return "utf-16-le"
    if data.startswith((codecs.BOM_UTF16_BE, b"\0<")):
        return "utf-16-be"
    return declared[1].decode().lower() if (declared := _DECLARED.match(data)) else "utf-8"


@lru_cache(maxsize=4096)
def _usual(name: str) -> str:
    """A name in a namespace that we do not know has no prefix."""
    namespace, _, local = name.rpartition(" ")
    return f"{_PREFIXES[namespace]}:{local}" if namespace in _PREFIXES else local


class _Parser:
    def __init__(self, data: bytes) -> None:
        self._data, self._open, self._in_cdata = data, [Element("", {}, 0, 0)], False
        self.prefixes = {"xml": "xml"}  # those of the root element, by ours
        self._expat = parser = expat.ParserCreate("utf-8", " ")
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler, parser.StartNamespaceDeclHandler = self._text, self._namespace
        parser.StartCdataSectionHandler = parser.EndCdataSectionHandler = self._cdata
        parser.StartDoctypeDeclHandler = self._doctype
        parser.Parse(data, True)
        del self._expat  # it refers back to us, and that ring would keep the whole tree in memory
        self.root = self._open.pop().children[0]

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        start = self._expat.CurrentByteIndex
        if len(self._open) > DEEPEST or not (tag := _TAG.match(self._data, start)):
            raise OfficeError(f"its XML is nested deeper than the limit of {DEEPEST}")
        element = Element(_usual(name), {_usual(key): value for key, value in attributes.items()}, start, tag.end())
        self._open[-1].content.append(element)
        self._open.append(element)

    def _end(self, name: str) -> None:
        element = self._open.pop()
        if not self._data.endswith(b"/>", 0, element.inner_start):
            element.inner_end = self._expat.CurrentByteIndex
            element.end = self._data.index(b">", element.inner_end) + 1

    def _text(self, text: str) -> None:
        """Expat reports each entity and each line end by itself."""
        start, content = self._expat.CurrentByteIndex, self._open[-1].content
        if self._data.startswith(b"&", start) and not self._in_cdata:
            content.append(Piece(text, start, self._data.index(b";", start) + 1))
        elif self._data.startswith(b"\r\n", start):
            content.append(Piece(text, start, start + 2))
        else:
            for first in range(0, len(text), _LONGEST_PIECE):
                piece = text[first : first + _LONGEST_PIECE]
                content.append(Piece(piece, start, start := start + len(piece.encode()), self._in_cdata))

    def _cdata(self) -> None:
        self._in_cdata = not self._in_cdata

    def _namespace(self, prefix: str | None, namespace: str | None) -> None:
        if prefix and namespace in _PREFIXES and len(self._open) == 1:
            self.prefixes[_PREFIXES[namespace]] = prefix

    def _doctype(self, name: str, system_id: str | None, public_id: str | None, has_own_rules: bool) -> None:
        """Old versions of OpenOffice name a DTD, which expat does not load."""
        if has_own_rules:
            raise OfficeError("its XML has a DOCTYPE that may define entities, which no word processor writes")
