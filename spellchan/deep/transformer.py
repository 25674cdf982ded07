"""Running the installed model: the probabilities of given texts, and of the next token."""

import operator
import threading
from collections.abc import Iterator, Sequence
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

import numpy as np
import onnxruntime

from spellchan.arrays import Bools, Floats, Ints
from spellchan.deep.installed import damaged
from spellchan.deep.layout import EMBEDDINGS, GRAPH, HEAD_SIZE, KEY_HEADS, LAYERS, PROBE, ROTARY_BASE, SCALES, TOKENS
from spellchan.deep.tokens import Tokenizer
from spellchan.deep.trees import Question, Tree

_LONGEST = 4096  # tokens; our texts are of at most some hundred characters
_TOKENS_AT_ONCE = 256
_CACHED = [f"{kind} {layer}" for layer in range(LAYERS) for kind in ("keys", "values")]
_UNSEEN = np.float32(-1e9)


class _Planted(NamedTuple):
    """A tree, and for each of its questions, the nodes from which a wanted token is predicted."""

    tree: Tree
    questions: Sequence[Question]
    paths: list[list[int]]


class Transformer:
    """Threads may share it. Each call runs on its caller's core."""

    def __init__(self, folder: Path) -> None:
        onnxruntime.disable_telemetry_events()
        self._session = _session(folder / GRAPH, unsigned=_overflows(folder / PROBE))
        self.encode = Tokenizer(folder / TOKENS).encode
        self._embeddings, self._scales = np.load(folder / EMBEDDINGS, mmap_mode="r"), np.load(folder / SCALES)
        angles = np.outer(np.arange(_LONGEST), ROTARY_BASE ** -(np.arange(0, HEAD_SIZE, 2) / HEAD_SIZE))
        self._rotary = {"cosines": np.cos(angles).astype(np.float32), "sines": np.sin(angles).astype(np.float32)}
        self._lock, self._seen, self._cache = threading.Lock(), list[int](), _nothing_earlier(1)

    def log_probs(self, groups: Sequence[Sequence[Question]]) -> list[list[Floats]]:
        """Of each question's wanted tokens. The questions of a group should start alike."""
        planted = [_planted(questions) for questions in groups]
        answers: list[list[Floats]] = [[] for _ in groups]
        for batch in _batches([len(each.tree) for each in planted]):
            for number, answer in zip(batch, self._answers([planted[number] for number in batch]), strict=True):
                answers[number] = answer
        return answers

    def next_log_probs(self, tokens: list[int]) -> Floats:
        """Of every token, after these. What they share with the last call's is not computed again."""
        with self._lock:
            shared = sum(takewhile(bool, map(operator.eq, self._seen, tokens[:-1])))
            places = np.arange(shared, len(tokens))
            sees = places[:, None] >= np.arange(len(tokens))
            earlier = [each[:, :, :shared] for each in self._cache]
            feed = self._feed(np.array([tokens[shared:]]), places[None], sees[None], np.array([-1]), earlier)
            logits, *self._cache = self._session.run(["logits", *_CACHED], feed)
            self._seen = tokens
        log_probs: Floats = logits[0] - _log_totals(logits.copy())[0]
        return log_probs

    def _answers(self, batch: list[_Planted]) -> list[list[Floats]]:
        size = max(len(each.tree) for each in batch)
        tokens, positions = np.zeros((2, len(batch), size), np.int64)
        for row, (tree, _, _) in enumerate(batch):
            tokens[row, : len(tree)], positions[row, : len(tree)] = tree.tokens, tree.depths
        nodes = [row * size + node for row, each in enumerate(batch) for path in each.paths for node in path]
        wanted = [token for each in batch for tokens, start in each.questions for token in tokens[start:]]
        asked, rows = np.unique(nodes, return_inverse=True)
        sees = np.array([each.tree.sight(size) for each in batch])
        feed = self._feed(tokens, positions, sees, asked, _nothing_earlier(len(batch)))
        (logits,) = self._session.run(["logits"], feed)
        chosen = logits[rows, wanted]
        lengths = [len(path) for each in batch for path in each.paths]
        pieces = iter(np.split(chosen - _log_totals(logits)[rows], np.cumsum(lengths)))
        return [[next(pieces) for _ in each.paths] for each in batch]

    def _feed(
        self, tokens: Ints, positions: Ints, sees: Bools, asked: Ints, earlier: list[Floats]
    ) -> dict[str, object]:
        return {
            "embedded": self._embeddings[tokens.ravel()] * self._scales[tokens.ravel(), None],
            "positions": positions.astype(np.int64),
            "mask": np.where(sees, np.float32(0), _UNSEEN)[:, None],
            "asked": asked.astype(np.int64),
            **self._rotary,
            **{f"earlier {name}": np.ascontiguousarray(each) for name, each in zip(_CACHED, earlier, strict=True)},
        }


def _session(graph: Path, *, unsigned: bool = False) -> onnxruntime.InferenceSession:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads, options.log_severity_level = 1, 4
    options.enable_mem_pattern = False  # no two batches have one shape
    if unsigned:
        options.add_session_config_entry("session.x64quantprecision", "1")
    else:
        options.graph_optimization_level = onnxruntime.GraphOptimizationLevel.ORT_DISABLE_ALL  # it is built as it runs
    return onnxruntime.InferenceSession(graph, options, providers=["CPUExecutionProvider"])


def _overflows(probe: Path) -> bool:
    """An x86 processor without VNNI adds pairs of products in 16 bits. It needs unsigned weights, at half the speed."""
    feed = {"codes": np.full((64, 64), 255, np.uint8), "weights": np.full((64, 64), 127, np.int8)}
    return bool((_session(probe).run(None, feed)[0] != 64 * 255 * 127).any())


def _planted(questions: Sequence[Question]) -> _Planted:
    tree = Tree()
    return _Planted(tree, questions, [tree.add(tokens[:-1])[start - 1 :] for tokens, start in questions])


def _batches(sizes: list[int]) -> Iterator[list[int]]:
    """Of trees of about one size, since each is padded to the largest."""
    batch: list[int] = []
    for number in sorted(range(len(sizes)), key=sizes.__getitem__):
        if batch and (len(batch) + 1) * sizes[number] > _TOKENS_AT_ONCE:
            yield batch
            batch = []
        batch.append(number)
    if batch:
        yield batch


def _nothing_earlier(texts: int) -> list[Floats]:
    return [np.zeros((texts, KEY_HEADS, 0, HEAD_SIZE), np.float32)] * len(_CACHED)


def _log_totals(logits: Floats) -> Floats:
    """Of each row's exponentials. It overwrites them, a row at a time, within the processor's cache."""
    highest = logits.max(axis=1)
    if not np.isfinite(highest).all():
        raise damaged("its scores are not numbers")
    totals = [np.exp(np.subtract(row, most, out=row), out=row).sum() for row, most in zip(logits, highest, strict=True)]
    log_totals: Floats = highest + np.log(totals)
    return log_totals
