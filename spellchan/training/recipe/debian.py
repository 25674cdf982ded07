"""The documents in a Debian package."""

import gzip
import io
import re
import subprocess
import tarfile
from collections.abc import Iterator
from fnmatch import fnmatchcase
from pathlib import Path, PurePath
from typing import NamedTuple

from spellchan.markup.syntaxes import TEXT, prose_of, syntax_of
from spellchan.text.nonprose import OBJECT
from spellchan.text.tokens import PARAGRAPH_BREAK

_WORD = re.compile(r"\b[a-z]{2,}\b")
_LEAST_WORDS = 5  # fewer are a menu, a heading or a table's cell


class Document(NamedTuple):
    text: str
    syntax: str


def documents_in(package: Path, members: str, paragraph: str = "") -> Iterator[Document]:
    """`members` is a pattern for their paths. They are marked up, unless `paragraph` says how to find their prose."""
    files = subprocess.run(["dpkg-deb", "--fsys-tarfile", package], capture_output=True, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(files)) as archive:
        for member in sorted(archive, key=lambda member: member.name):
            syntax = syntax_of(PurePath(member.name.removesuffix(".gz"))) or TEXT
            is_wanted = member.isfile() and (paragraph or syntax != TEXT) and fnmatchcase(member.name, members)
            if is_wanted and (file := archive.extractfile(member)):
                data = gzip.decompress(file.read()) if member.name.endswith(".gz") else file.read()
                text = data.decode(errors="replace")
                yield Document("\n\n".join(re.findall(paragraph, text, re.MULTILINE)) if paragraph else text, syntax)


def paragraphs_in(package: Path, members: str) -> list[str]:
    """Each distinct paragraph of prose, on one line, with `x` for its code."""
    proses = (prose_of(*document).text for document in documents_in(package, members))
    paragraphs = (" ".join(part.split()) for prose in proses for part in re.split(PARAGRAPH_BREAK, prose))
    long_enough = (part for part in paragraphs if len(_WORD.findall(part)) >= _LEAST_WORDS)
    return list(dict.fromkeys(part.replace(OBJECT, "`x`") for part in long_enough))
