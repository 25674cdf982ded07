"""Keeping the editor's text safe: its file, if it has one, and its draft."""

import itertools
import zlib
from pathlib import Path

from spellchan.assistant.stored.document import Document
from spellchan.assistant.translation import tr
from spellchan.disk.encoding import CHUNK_SIZE
from spellchan.errors import SpellchanError
from spellchan.markup.syntaxes import PLAIN, Syntax, recognised
from spellchan.project.rules import Flags, RuleBook
from spellchan.user.drafts import Draft
from spellchan.user.home import Home


class Keeper:
    def __init__(self, home: Home, path: Path | None, codec: str | None = None) -> None:
        self._home = home
        self.document = Document(path, codec) if path else None
        self.saved_text = self._drafted = self.document.text if self.document else ""
        self._draft = Draft(home.drafts, str(path.resolve()) if path else "", self._checksum())
        self._message_file: Document | None = None

    def recover(self, notices: list[str]) -> str | None:
        """Text that an earlier run left unsaved."""
        if self._home.private:
            return None
        try:
            text = self._draft.recover()
        except OSError as error:
            notices.append(tr("Earlier drafts cannot be read: {error}", error=error))
            return None
        notices += self._draft.notices
        if text == self.saved_text:
            self._draft.discard()
            return None
        if self.document and text is not None and self._draft.base != self._checksum():
            notices.append(
                tr("{path} has changed since this draft. It will be saved under another name.", path=self.document.path)
            )
        return text

    def syntax_of(self, text: str) -> Syntax:
        return recognised(self.document.path, text[:CHUNK_SIZE]) if self.document else PLAIN

    def project_words(self, notices: list[str]) -> frozenset[str]:
        """Those that the settings of the file's project allow."""
        try:
            return RuleBook(Flags()).rules_for(self.document.path).policy.allowed if self.document else frozenset()
        except (SpellchanError, OSError) as error:
            notices.append(tr("The project's own words cannot be read: {error}", error=error))
            return frozenset()

    def keep_draft(self, text: str) -> None:
        if (text != self._drafted or self._draft.was_erased) and not self._home.private:
            self._drafted = text
            if text == self.saved_text:
                self._draft.discard()
                self._draft.base = self._checksum()
            else:
                self._draft.save(text)

    def save(self, text: str, path: Path | None = None) -> Path:
        """To the open file, or to a new one at `path`. A file's editor then goes on with the new one."""
        if path and path.exists():
            raise SpellchanError(tr("{path} already exists, so it was not overwritten", path=path))
        document = Document(path) if path else self.document or self._message_file
        if not document:
            raise SpellchanError(tr("The message has no file yet"))
        if document is self.document and self._draft.base != self._checksum():
            raise SpellchanError(tr("{path}: changed since this draft, so it was not overwritten", path=document.path))
        document.save(text)
        if self.document:
            self._draft.discard()
            self.document, self.saved_text, self._drafted = document, text, text
            self._draft = Draft(self._home.drafts, str(document.path.resolve()), self._checksum())
        else:
            self._message_file = document
        return document.path

    def free_name(self) -> Path:
        path = self.document.path if self.document else Path("message.txt")
        names = (path.with_stem(f"{path.stem}-{number}") for number in itertools.count(1))
        return next(name for name in names if not name.exists())

    def start_new_message(self) -> None:
        self._message_file = None

    def discard_draft(self, text: str) -> None:
        self._drafted = text
        self._draft.discard()

    def close(self) -> None:
        self._draft.close()

    def _checksum(self) -> int:
        return zlib.crc32(self.saved_text.encode(errors="surrogatepass"))
