"""Reading corpora: files and folders of text, compressed or not, as paragraphs."""

import gzip
import lzma
import re
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from tqdm import tqdm

from spellchan.disk.encoding import NotTextError
from spellchan.disk.source import STDIN, open_source, source_from
from spellchan.errors import SpellchanError
from spellchan.markup.syntaxes import TEXT, prose_of, syntax_of
from spellchan.text.passages import PASSAGE_SIZE, passages
from spellchan.text.tokens import LINE_END, PARAGRAPH_BREAK

_OPENERS: dict[str, Any] = {".gz": gzip.open, ".xz": lzma.open}
_LINE_END, _PARAGRAPH_BREAK = re.compile(LINE_END), re.compile(PARAGRAPH_BREAK)


def paragraphs_in(paths: Iterable[Path], codec: str | None = None, *, wrapped: bool = False) -> Iterator[str]:
    """Each line of plain text is one, unless the text is `wrapped`. Markup gives its prose."""
    files = [(file, file == path) for path in paths for file in _files_in(path)]
    size = sum(file.stat().st_size for file, _ in files if file != STDIN)
    with tqdm(desc="Reading", total=size or None, unit="B", unit_scale=True, disable=None, leave=False) as bar:
        for file, named in files:
            syntax = syntax_of(file.with_suffix("") if file.suffix in _OPENERS else file) or TEXT
            try:
                with _chunks_of(file, codec, bar) as chunks:
                    texts = (
                        passages(chunks) if syntax == TEXT else [prose_of("".join(chunks), syntax, english=False).text]
                    )
                    for text in texts:
                        yield from filter(
                            str.strip, (_PARAGRAPH_BREAK if wrapped or syntax != TEXT else _LINE_END).split(text)
                        )
            except NotTextError:
                if named:
                    raise


def lines_in(path: Path, codec: str | None = None) -> Iterator[str]:
    """Without their ends."""
    with _chunks_of(path, codec, tqdm(disable=True)) as chunks:
        pending = ""
        for chunk in chunks:
            pending += chunk
            held = "\r" * pending.endswith("\r")  # its newline may be in the next chunk
            *lines, pending = _LINE_END.split(pending.removesuffix(held))
            pending += held
            if len(pending) > 100 * PASSAGE_SIZE:
                raise SpellchanError(f"{path}: a line is over {100 * PASSAGE_SIZE:,} characters long")
            yield from lines
        yield from filter(None, [pending.rstrip("\r")])


def _files_in(path: Path) -> list[Path]:
    if path == STDIN or not path.is_dir():
        return [path]
    found = (file for file in sorted(path.rglob("*")) if file.is_file())
    return [file for file in found if not any(part.startswith(".") for part in file.relative_to(path).parts)]


@contextmanager
def _chunks_of(path: Path, codec: str | None, bar: Any) -> Iterator[Iterator[str]]:
    def counted(chunks: Iterator[str], raw: Any) -> Iterator[str]:
        done = 0
        for chunk in chunks:
            step = raw.tell() - done if raw else len(chunk)
            bar.update(step)
            done += step
            yield chunk

    if path.suffix not in _OPENERS:
        with open_source(path, codec) as source:
            yield counted(source.chunks, None)
        return
    try:
        with path.open("rb") as raw, _OPENERS[path.suffix](raw) as file:
            yield counted(source_from(path, file, None, codec, rereadable=False).chunks, raw)
    except (EOFError, gzip.BadGzipFile, lzma.LZMAError, zlib.error) as error:
        raise SpellchanError(f"{path}: damaged or cut off: {error}") from error
