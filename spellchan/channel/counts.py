"""What aligned misspellings show, and the tables in which a person can read it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from rapidfuzz.distance import OSA

from spellchan.channel.alignment import Edit, edits_in_context, fragments_of
from spellchan.errors import SpellchanError

_KINDS = ("insertion", "deletion", "substitution", "transposition", "fragment")
_LEAST_FRAGMENT_COUNT = 2.5  # rarer ones are accidents of alignment
_EDIT_COLUMNS = "intended\ttyped\tcount"


@dataclass
class ErrorCounts:
    """Weighted counts over misspelt words."""

    edits: dict[Edit, float] = field(default_factory=dict)
    intended: dict[str, float] = field(default_factory=dict)  # how often each fragment was meant
    confusions: dict[Edit, float] = field(default_factory=dict)  # whole words written for other words

    def write(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        for kind in _KINDS:
            rows = [(*edit, count) for edit, count in self.edits.items() if edit.kind == kind]
            _write_table(folder / f"{kind}s.tsv", _EDIT_COLUMNS, rows)
        _write_table(folder / "intended.tsv", "intended\tcount", self.intended.items())
        _write_table(folder / "confusions.tsv", _EDIT_COLUMNS, [(*pair, n) for pair, n in self.confusions.items()])

    def translated(self, letters: Mapping[int, str]) -> "ErrorCounts":
        """In another alphabet, and without confusions."""
        return ErrorCounts(
            {Edit(*(side.translate(letters) for side in edit)): count for edit, count in self.edits.items()},
            {fragment.translate(letters): count for fragment, count in self.intended.items()},
        )

    @classmethod
    def read(cls, folder: Path) -> "ErrorCounts":
        return cls(
            {Edit(*key): count for kind in _KINDS for key, count in _read_table(folder / f"{kind}s.tsv", 2)},
            {key[0]: count for key, count in _read_table(folder / "intended.tsv", 1)},
            {Edit(*key): count for key, count in _read_table(folder / "confusions.tsv", 2)},
        )


def count_errors(
    pairs: Iterable[tuple[str, str, float]], words: Iterable[str] = (), *, with_matches: bool = False
) -> ErrorCounts:
    """Count (typed, intended, weight). A pair of two of `words` is also a confusion.

    `with_matches` counts a pair that does not differ as meant, and so makes every edit rarer.
    """
    known = set(words)
    edits: defaultdict[Edit, float] = defaultdict(float)
    confusions: defaultdict[Edit, float] = defaultdict(float)
    meant: defaultdict[str, float] = defaultdict(float)
    for typed, intended, weight in pairs:
        distance = OSA.distance(typed, intended)
        if not (_is_spelling(typed) and _is_spelling(intended) and distance <= 1 + len(intended) // 2):
            continue
        if not (distance or with_matches):
            continue
        if typed in known and intended in known and distance <= 3:
            confusions[Edit(intended, typed)] += weight
        # The further apart, the less the alignment can be trusted.
        weight /= max(distance - 1, 1)
        meant[intended] += weight
        for edit in edits_in_context(intended, typed):
            edits[edit] += weight

    kept = {edit: n for edit, n in edits.items() if edit.kind != "fragment" or n >= _LEAST_FRAGMENT_COUNT}
    needed = {edit.intended for edit in kept}
    totals: defaultdict[str, float] = defaultdict(float)
    for word, weight in meant.items():
        for fragment in fragments_of(word):
            if len(fragment) <= 2 or fragment in needed:
                totals[fragment] += weight
    return ErrorCounts(kept, dict(totals), dict(confusions))


def _is_spelling(word: str) -> bool:
    return word.replace("'", "").isalpha()


def _write_table(path: Path, header: str, rows: Iterable[tuple[object, ...]]) -> None:
    lines = sorted("\t".join([*map(str, row[:-1]), f"{row[-1]:.2f}".rstrip("0").rstrip(".")]) for row in rows)
    path.write_bytes("\n".join([header, *lines, ""]).encode())


def _read_table(path: Path, keys: int) -> Iterator[tuple[list[str], float]]:
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines()[1:], start=2):
        *key, count = line.split("\t")
        if len(key) != keys or not count.replace(".", "", 1).isdecimal():
            raise SpellchanError(f"{path}:{number}: expected {keys + 1} tab-separated fields, the last a count")
        yield key, float(count)
