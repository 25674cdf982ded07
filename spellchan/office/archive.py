"""The zip file that holds a document."""

import io
import re
import shutil
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from spellchan.office.xml import DamagedError, OfficeError, Part

MOST_MEMBERS, LARGEST_INFLATED, LARGEST_XML, MOST_TAGS = 10_000, 1_000_000_000, 100_000_000, 3_000_000
MOST_TEXT = 20_000_000  # bytes
_TEXT = re.compile(rb">[^<]++")
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_ENCRYPTED_PACKAGE = "EncryptedPackage".encode("utf-16-le")
_ENCRYPTED_MEMBER = 1  # a flag
ENCRYPTED = "it is encrypted; save a copy without the password"


class Archive:
    def __init__(self, data: bytes) -> None:
        if data.startswith(_COMPOUND_FILE):
            raise OfficeError(
                ENCRYPTED if _ENCRYPTED_PACKAGE in data else "it is encrypted, or an old .doc under another name"
            )
        with _noticing_damage():
            self._zip = ZipFile(io.BytesIO(data), metadata_encoding="utf-8")
        members = self._zip.infolist()
        self._members = {member.filename.lower(): member for member in members}  # Word heeds no letter case
        self._bytes_left, self._tags_left, self._text_left = LARGEST_XML, MOST_TAGS, MOST_TEXT
        if len(members) > MOST_MEMBERS:
            raise OfficeError(f"it holds more files than the limit of {MOST_MEMBERS:,}")
        if sum(member.file_size for member in members) > LARGEST_INFLATED:
            raise OfficeError(f"it inflates past the limit of {LARGEST_INFLATED:,} bytes")
        if any(member.flag_bits & _ENCRYPTED_MEMBER for member in members):
            raise OfficeError(ENCRYPTED)
        if len(self._members) < len(members):
            raise DamagedError("two of its members have the same name")
        if any(member.compress_type not in (ZIP_STORED, ZIP_DEFLATED) for member in members):
            raise DamagedError("it is compressed in a way that no word processor uses")

    @property
    def names(self) -> list[str]:
        """In lower case."""
        return list(self._members)

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._members

    def is_empty(self, name: str) -> bool:
        return not self._members[name.lower()].file_size

    def part(self, name: str) -> Part:
        if not (member := self._members.get(name.lower())):
            raise DamagedError(f"it lacks {name}")
        self._bytes_left -= member.file_size
        if self._bytes_left < 0:
            raise OfficeError(f"its XML inflates past the limit of {LARGEST_XML:,} bytes")
        with _noticing_damage(), self._zip.open(member) as file:
            data = file.read(member.file_size + 1)  # without a size, all would be inflated before the size is checked
        self._count(data)
        return Part(member.filename, data)

    def with_members(self, changed: dict[str, bytes]) -> bytes:
        """The others keep their contents, their order and their dates. New ones come last."""
        result = io.BytesIO()
        with _noticing_damage(), ZipFile(result, "w") as copy:
            copy.comment = self._zip.comment
            for member in self._zip.infolist():
                twin = ZipInfo(member.filename, member.date_time)
                for field in ("compress_type", "comment", "create_system", "external_attr"):
                    setattr(twin, field, getattr(member, field))
                with copy.open(twin, "w") as target, self._zip.open(member) as original:
                    if member.filename in changed:
                        target.write(changed[member.filename])
                    else:
                        shutil.copyfileobj(original, target)
            for name in (name for name in changed if name not in self):
                copy.writestr(name, changed[name], ZIP_DEFLATED)
        return result.getvalue()

    def _count(self, xml: bytes) -> None:
        """Before it is parsed, which takes many times its size. An entity or a line end costs as much as a tag."""
        self._tags_left -= max(map(xml.count, (b"<", b"&", b"\n", b"\r")))
        if self._tags_left < 0:
            raise OfficeError(f"its XML has more tags, entities or lines than the limit of {MOST_TAGS:,}")
        for text in _TEXT.finditer(xml):
            self._text_left -= text.end() - text.start() - 1
            if self._text_left < 0:
                raise OfficeError(f"it has more text than the limit of {MOST_TEXT:,} bytes; split it into parts")


@contextmanager
def _noticing_damage() -> Iterator[None]:
    try:
        yield
    except (BadZipFile, zlib.error, EOFError, ValueError, OverflowError, NotImplementedError) as error:
        raise DamagedError(str(error) or "it is cut off") from error
