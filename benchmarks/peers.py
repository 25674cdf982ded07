"""Another speller as a filter, for `spellchan eval --command`: python benchmarks/peers.py aspell|hunspell|symspellpy

Each word that it rejects gets its first suggestion. It is spared words with a capital inside a sentence.
"""

import re
import subprocess
import sys
from collections.abc import Callable
from importlib.resources import files

from spellchan.text.casing import cased_like
from spellchan.text.tokens import Kind, tokenise

PIPES = {
    "aspell": ["aspell", "-a", "--lang=en", "--encoding=utf-8"],
    "hunspell": ["hunspell", "-a", "-d", "en_US,en_GB", "-i", "utf-8"],
}
_REJECTED = re.compile(r"^& (\S+) \d+ \d+: ([^,\n]+)", re.MULTILINE)


def symspell() -> Callable[[str], str]:
    from symspellpy import SymSpell, Verbosity

    speller = SymSpell()
    speller.load_dictionary(str(files("symspellpy") / "frequency_dictionary_en_82_765.txt"), 0, 1)
    return lambda word: str(speller.lookup(word.lower(), Verbosity.TOP, include_unknown=True)[0].term)


def corrections(peer: str, words: set[str]) -> dict[str, str]:
    if peer == "symspellpy":
        correct = symspell()
        return {word: correct(word) for word in words if "'" not in word}  # its dictionary has few contractions
    lines = "".join(f"^{word}\n" for word in words)
    return dict(
        _REJECTED.findall(subprocess.run(PIPES[peer], input=lines, capture_output=True, text=True, check=True).stdout)
    )


def main() -> None:
    text = sys.stdin.read().replace("’", "'")
    tokens = tokenise(text)
    spans = [
        (start, end)
        for start, end, kind, opening in zip(tokens.starts, tokens.ends, tokens.kinds, tokens.opening, strict=True)
        if kind == Kind.WORD and (text[start:end].islower() or (opening and text[start:end].istitle()))
    ]
    found, done = corrections(sys.argv[1], {text[start:end] for start, end in spans}), 0
    for start, end in spans:
        word = text[start:end]
        sys.stdout.write(text[done:start] + cased_like(word, found.get(word, word)))
        done = end
    sys.stdout.write(text[done:])


if __name__ == "__main__":
    main()
