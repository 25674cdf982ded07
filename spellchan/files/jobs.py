"""One file to check, here or in a worker."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from spellchan.errors import SpellchanError
from spellchan.files.checker import Piece, check_source
from spellchan.files.rules import Rules
from spellchan.files.source import STDIN, Source, open_source
from spellchan.files.walk import Target
from spellchan.files.workers import Mapper
from spellchan.markup.syntaxes import TEXT, syntax_of

_SMALL = 500_000  # bytes
Outcome = tuple[Source, Iterable[Piece]]


@dataclass(frozen=True)
class Job:
    target: Target
    rules: Rules
    syntax: str | None
    codec: str | None

    def is_small(self) -> bool:
        path = self.target.path
        return path != STDIN and path.is_file() and path.stat().st_size <= _SMALL

    @contextmanager
    def check(self, mapper: Mapper = map) -> Iterator[Outcome]:
        with open_source(self.target.path, self.codec) as source:
            yield source, check_source(source, self.syntax or syntax_of(source.path) or TEXT, self.rules, mapper)

    def check_whole(self) -> Outcome | Exception:
        """For a worker. An error is returned, to be reported in its turn."""
        try:
            with self.check() as (source, pieces):
                return replace(source, chunks=iter(())), list(pieces)
        except (SpellchanError, OSError) as error:
            return error


@contextmanager
def finished(result: Outcome | Exception) -> Iterator[Outcome]:
    if isinstance(result, Exception):
        raise result
    yield result
