"""Running it: a word of n tokens is scored with n masks in its place."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from spellchan.arrays import Floats
from spellchan.deep.folder import TOKENS
from spellchan.deep.interface import Fit, Gap
from spellchan.deep.roberta.layout import END, MASK, START
from spellchan.deep.runtime import Runtime
from spellchan.deep.tokens import Tokenizer

# Time goes with the tokens read, so these were chosen by what they gain for it.
_BEFORE, _AFTER, _MOST_MASKS = 16, 12, 3
_TOKENS_AT_ONCE = 256
_UNREAD = -15.0
_PIECES = r"'(?:[sdmt]|ll|ve|re)| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+"  # GPT-2's rule
# It never learned to go on from a text's end, so it is shown that more follows, in a quotation. Of 15 such frames,
# this one predicted AAC-like messages best.
_REMEMBERED, _OPENING, _MASKS_AHEAD, _CLOSING = 32, 'I texted my mom: "', 4, '"'


class Reader:
    prediction_weight = 0.45

    def __init__(self, folder: Path) -> None:
        self._runtime, self.encode = Runtime(folder), Tokenizer(folder / TOKENS, _PIECES).encode

    def fits(self, gaps: Sequence[Gap]) -> list[Fit]:
        """A word's tokens are scored apart, and go together. So it is no likelier than the least likely of them."""
        texts, passes, fits = [], [], []
        for number, gap in enumerate(gaps):
            lead = gap.before.rstrip(" ")
            before, after = self.encode(lead)[-_BEFORE:], self.encode(gap.after)[:_AFTER]
            words = [self.encode(gap.before[len(lead) :] + word) for word in gap.words]
            least, product = np.full((2, len(words)), _UNREAD, np.float32)
            fits.append(Fit(least, product, list(map(len, words)), _UNREAD))
            by_masks = defaultdict[int, dict[int, list[int]]](dict)
            for place in range(0 if gap.is_typed_known else 1, len(words)):
                tokens = words[place][:_MOST_MASKS]
                by_masks[len(tokens)][place] = tokens
            texts += [[*before, *[MASK] * masks, *after] for masks in by_masks]
            passes += [(number, spelt) for spelt in by_masks.values()]
        for text, log_probs in self._at_masks(texts):
            number, spelt = passes[text]
            fit, scores = fits[number], log_probs[range(len(log_probs)), list(spelt.values())]
            fit.in_context[list(spelt)], fit.of_the_word[list(spelt)] = scores.min(axis=1), scores.sum(axis=1)
            fits[number] = fit._replace(predictability=max(fit.predictability, log_probs.max(axis=1).sum()))
        return fits

    def next_tokens(self, message: str) -> Floats:
        start = self.encode(" ".join((_OPENING + message).split()))[-_REMEMBERED:]
        ((_, log_probs),) = self._at_masks([[*start, *[MASK] * _MASKS_AHEAD, *self.encode(_CLOSING)]])
        first: Floats = log_probs[0]
        return first

    def _at_masks(self, texts: list[list[int]]) -> Iterator[tuple[int, Floats]]:
        """In any order: a text's number, and [its masks, the vocabulary] log probabilities."""
        for batch in _batches([len(text) + 2 for text in texts]):
            tokens = np.zeros((len(batch), len(texts[batch[-1]]) + 2), np.int32)
            present = np.zeros_like(tokens)
            for row, number in enumerate(batch):
                size = len(texts[number]) + 2
                tokens[row, :size], present[row, :size] = [START, *texts[number], END], 1
            positions = np.tile(np.arange(tokens.shape[1], dtype=np.int32), len(batch))
            asked = np.flatnonzero(tokens == MASK).astype(np.int64)
            (log_probs,) = self._runtime.run(tokens, {"present": present, "positions": positions, "asked": asked})
            yield from zip(batch, np.split(log_probs, (tokens == MASK).sum(axis=1).cumsum()[:-1]), strict=True)


def _batches(sizes: list[int]) -> Iterator[list[int]]:
    """Of texts of about one size, since each is padded to the largest."""
    batch: list[int] = []
    for number in sorted(range(len(sizes)), key=sizes.__getitem__):
        if batch and (len(batch) + 1) * sizes[number] > _TOKENS_AT_ONCE:
            yield batch
            batch = []
        batch.append(number)
    if batch:
        yield batch
