"""A model's tokens: pieces of UTF-8, merged pair by pair."""

import json
from pathlib import Path

import tiktoken

_VISIBLE = [*range(33, 127), *range(161, 173), *range(174, 256)]
_UNKNOWN = 0


class Tokenizer:
    """No text can spell one of the model's special tokens, since the rule for pieces cuts each of them up."""

    def __init__(self, path: Path, pieces: str) -> None:
        """`pieces` is a pattern for the runs that no token may reach out of."""
        ranks = {token.encode("latin-1"): rank for rank, token in enumerate(json.loads(path.read_bytes()))}
        self._size = len(ranks)
        lacked = [byte for byte in (bytes([code]) for code in range(256)) if byte not in ranks]
        ranks |= {byte: rank for rank, byte in enumerate(lacked, start=self._size)}
        self._encoding = tiktoken.Encoding(path.parent.name, pat_str=pieces, mergeable_ranks=ranks, special_tokens={})

    def encode(self, text: str) -> list[int]:
        return [token if token < self._size else _UNKNOWN for token in self._encoding.encode_ordinary(text)]


def write_tokens(tokens: list[str], path: Path) -> None:
    """From GPT-2's form, in which a letter from 256 up stands for each byte that is not visible, to Latin-1."""
    hidden = dict(enumerate((byte for byte in range(256) if byte not in _VISIBLE), start=256))
    path.write_text(json.dumps([token.translate(hidden) for token in tokens]), encoding="ascii")
