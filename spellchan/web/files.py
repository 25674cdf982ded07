"""A file that someone has dropped on a page. It lies in the browser's memory, and is never the original."""

from dataclasses import dataclass
from pathlib import Path

from spellchan.correction.report.findings import replaced
from spellchan.disk.encoding import Encoding, NotTextError, read_text
from spellchan.disk.source import is_office
from spellchan.documents.opening import Opener, Writing
from spellchan.documents.rewrite import corrected_document
from spellchan.errors import SpellchanError
from spellchan.markup.syntaxes import PLAIN, Syntax
from spellchan.project.rules import Flags, RuleBook
from spellchan.project.walk import Target
from spellchan.results import Finding

LONGEST_TEXT = 1_000_000  # characters, which take a minute and much of a tablet's memory


@dataclass(frozen=True)
class ChosenFile:
    path: Path
    text: str
    syntax: Syntax
    encoding: Encoding
    remark: str = ""

    @classmethod
    def read(cls, path: Path, language: str) -> "ChosenFile":
        if is_office(path):
            rules = RuleBook(Flags({"language": language}, isolated=True)).rules_for(path)
            with Opener(writing=Writing.TRACKED).open(Target(path, named=True), rules) as (source, syntax):
                file = cls(path, "".join(source.chunks), syntax, source.encoding, source.remark)
        else:
            try:
                text, encoding = read_text(path)
            except NotTextError:
                raise SpellchanError(f"{path}: it is named like plain text, but holds something else") from None
            file = cls(path, text, PLAIN, encoding)
        refuse_if_long(file.text, str(path))
        return file

    def corrected(self, changes: list[tuple[Finding, str]], doubts: list[Finding], *, tracked: bool) -> bytes:
        if is_office(self.path):
            return corrected_document(self.path, self.path.read_bytes(), changes, tracked=tracked, doubts=doubts)
        if lacked := next((new for _, new in changes if not self.encoding.can_encode(new)), None):
            raise SpellchanError(f"{self.path} is in {self.encoding.codec}, which cannot hold “{lacked}”")
        return self.encoding.mark + self.encoding.encode(replaced(self.text, changes))


def refuse_if_long(text: str, name: str) -> None:
    if len(text) > LONGEST_TEXT:
        raise SpellchanError(f"{name} has over {LONGEST_TEXT:,} characters, which is too long here. Check it in parts")
