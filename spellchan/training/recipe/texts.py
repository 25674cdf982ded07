"""The recipe's text sources, tokenised on every core and kept in a work folder for later steps."""

import zlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from tqdm import tqdm

from spellchan.arrays import Ints
from spellchan.languages import LANGUAGES
from spellchan.model.folder import MANIFEST, read_parts, write_parts
from spellchan.model.lexicon import NAME, Lexicon
from spellchan.training.corpus import Corpus, read_corpus
from spellchan.training.recipe.sources import Recipe, Source
from spellchan.workers import cores, workers


@dataclass(frozen=True)
class Text:
    source: Source
    corpus: Corpus
    held_out: list[str]


def read_texts(recipe: Recipe, work: Path) -> list[Text]:
    sources = recipe.sources("text")
    tokenise = partial(
        _tokenise,
        work=work,
        corrected=[sentence.clean for sentence in recipe.corrected_sentences],
        code=recipe.language.code,
    )
    with workers(cores()) as mapper:
        folders = list(tqdm(mapper(tokenise, sources), "Reading text", len(sources), leave=False))
    return [Text(source, **read_parts(folder, [Corpus])) for source, folder in zip(sources, folders, strict=True)]


def encode(texts: list[Text], lexicon: Lexicon, repairs: Callable[..., dict[str, str]]) -> list[Ints]:
    """Each text as language-model tokens, with its sure misspellings repaired."""
    repaired = {careless: repairs(lexicon, careless=careless) for careless in (False, True)}

    def token_of(source: Source, form: str) -> int:
        meant = repaired[source.careless].get(form.lower(), form)
        return NAME if form in source.stock_names else lexicon.token_of(meant)

    return [text.corpus.encode(partial(token_of, text.source), lexicon.token_count) for text in texts]


def _tokenise(source: Source, work: Path, corrected: list[str], code: str) -> Path:
    held_out_by = (source.members, source.held_out, source.proofread and corrected, list(Corpus.__annotations__))
    folder = work / f"{source.sha256[:16]}-{zlib.crc32(repr(held_out_by).encode()):08x}"
    if not (folder / MANIFEST).exists():
        training, held_out = source.split(corrected)
        write_parts(folder, {"corpus": read_corpus(training, language=LANGUAGES[code]), "held_out": held_out})
    return folder
