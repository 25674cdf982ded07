"""Training the network that sees both sides of a word."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
from tqdm import tqdm

from spellchan.arrays import Floats, Ints, offsets_of, spread
from spellchan.channel.priors import Tie
from spellchan.lm.base import BOUNDARY
from spellchan.lm.network import Network
from spellchan.model.framing import REACH, framed, narrowed_to
from spellchan.model.lexicon import NAME, NUMBER, PAUSE, UNKNOWN
from spellchan.model.model import Model
from spellchan.training.network import Rivals, Shape, Trainer
from spellchan.training.recipe.texts import Text

ROUNDS, _DRAWN_A_ROUND = 140, 1_700_000  # of those drawn, about a million are kept
_TOKENS = 32_000
_BATCH, _RIVALS = 1024, 4
_RIVAL_WEIGHT = 3.0
_FREQUENT = 6e-4  # a token more frequent than this is a target less often
_CUT_SHORT, _WITHOUT_COMMAS, _GARBLED = 0.08, 0.15, 0.01  # so that it copes with text as users type it


def train_second_look(texts: list[Text], streams: list[Ints], model: Model, rounds: int, checkpoint: Path) -> Network:
    """Each round has a seed of its own, so going on from the `checkpoint` gives just what one run would have."""
    size = min(_TOKENS, model.lexicon.token_count)
    narrow = narrowed_to(size, np.arange(model.lexicon.token_count), model.lexicon).astype(np.uint16)
    streams = [narrow[stream] for stream in streams]
    counts = np.ones(size)
    for text, stream in zip(texts, streams, strict=True):
        counts += text.source.weight * np.bincount(stream, minlength=size)
    keep_rates = np.minimum(np.sqrt(_FREQUENT * counts.sum() / counts), 1)
    keep_rates[[BOUNDARY, NUMBER, PAUSE]] = 1e-6
    keep_rates[[UNKNOWN, NAME]] /= 2
    rivalry = _Rivalry(model, narrow, size)
    shape = Shape(inputs=size + 1, places=2 * REACH, embedding=64, hidden=384, output=96)
    trainer = Trainer(shape, counts * keep_rates, np.random.default_rng(0))

    done = _restored(trainer, checkpoint)
    progress = tqdm(range(done, rounds), "Training the network", rounds, initial=done)
    for number in progress:
        random = trainer.random = np.random.default_rng([1, number])
        batches = list(_batches(texts, streams, keep_rates, rivalry.confusable, random))
        losses = [
            trainer.step(contexts, targets, (number + step / len(batches)) / rounds, rivalry.draw(targets, random))
            for step, (contexts, targets) in enumerate(batches)
        ]
        progress.set_postfix_str(f"loss {np.mean(losses):.3f}", refresh=False)
        _save(trainer, number + 1, checkpoint)
    network = trainer.network()
    return replace(network, output_biases=network.output_biases - np.log(keep_rates, dtype=np.float32))


def _save(trainer: Trainer, done: int, checkpoint: Path) -> None:
    with (draft := checkpoint.with_suffix(".draft")).open("wb") as file:
        np.savez(file, *trainer.state, done=done)
    draft.replace(checkpoint)


def _restored(trainer: Trainer, checkpoint: Path) -> int:
    """How many rounds it has then done."""
    if not checkpoint.exists():
        return 0
    with np.load(checkpoint) as saved:
        for number, values in enumerate(trainer.state):
            values[...] = saved[f"arr_{number}"]
        return int(saved["done"])


def _batches(
    texts: list[Text], streams: list[Ints], keep_rates: Floats, confusable: Ints, random: np.random.Generator
) -> Iterator[tuple[Ints, Ints]]:
    """One round's."""
    shares = np.array([text.source.weight * len(stream) for text, stream in zip(texts, streams, strict=True)])
    # A careless source writes "your welcome", so it is not asked about words that people confuse.
    careless_rates = keep_rates * ~np.isin(np.arange(len(keep_rates)), confusable)
    drawn = []
    sizes = random.multinomial(min(_DRAWN_A_ROUND, sum(map(len, streams))), shares / shares.sum())
    for text, stream, size in zip(texts, streams, sizes, strict=True):
        places = random.integers(len(stream), size=size)
        places = places[random.random(size) < (careless_rates if text.source.careless else keep_rates)[stream[places]]]
        drawn.append(stream.take(places[:, None] + np.arange(-REACH - 2, REACH + 3), mode="clip"))
    rows = random.permutation(np.concatenate(drawn))
    middle = REACH + 2
    dropped = (rows == PAUSE) & (random.random((len(rows), 1)) < _WITHOUT_COMMAS)
    before = np.take_along_axis(rows[:, :middle], np.argsort(~dropped[:, :middle], kind="stable"), 1)[:, -REACH:]
    after = np.take_along_axis(rows[:, -middle:], np.argsort(dropped[:, -middle:], kind="stable"), 1)[:, :REACH]
    seen = np.where(random.random(len(rows)) < _CUT_SHORT, random.integers(REACH, size=len(rows)), REACH)
    contexts = framed(before, after, seen, len(keep_rates))
    contexts[(random.random(contexts.shape, np.float32) < _GARBLED) & (contexts != BOUNDARY)] = UNKNOWN
    for start in range(0, len(rows), _BATCH):
        yield contexts[start : start + _BATCH], rows[start : start + _BATCH, middle]


class _Rivalry:
    """Which tokens are mistaken for which.

    A pair's weight is the same both ways round. That keeps the network's log odds for a pair true,
    while it spends its effort on the pairs that matter.
    """

    def __init__(self, model: Model, narrow: Ints, size: int) -> None:
        table = model.neighbours
        typed, rows = spread(table.offsets[:size], table.offsets[1 : size + 1].astype(np.int64))
        meant = narrow[model.lexicon.tokens[table.words[rows]]]
        usable = (table.second_words[rows] == 0) & (meant > PAUSE) & (meant != typed)
        typed, meant, rows = typed[usable], meant[usable], rows[usable]
        self.confusable = np.unique(typed[table.ties[rows] & Tie.CONFUSABLE != 0])
        # Every token is its own faint rival, which teaches nothing but leaves none without one.
        every = np.arange(size)
        these, those = np.concatenate([typed, meant, every]), np.concatenate([meant, typed, every])
        strengths = np.exp(0.5 * table.log_probs[rows].astype(np.float64))
        order = np.argsort(these, kind="stable")
        self._rivals = those[order].astype(np.uint16)
        self._running = np.append(0, np.cumsum(np.concatenate([strengths, strengths, np.full(size, 1e-4)])[order]))
        self._limits = self._running[offsets_of(np.bincount(these))]

    def draw(self, targets: Ints, random: np.random.Generator) -> Rivals:
        low = self._limits[targets]
        total = self._limits[targets + 1] - low
        points = low[:, None] + total[:, None] * (np.arange(_RIVALS) + random.random((len(targets), 1))) / _RIVALS
        rivals = self._rivals.take(np.searchsorted(self._running, points, side="right") - 1, mode="clip")
        return Rivals(rivals, (_RIVAL_WEIGHT * total / _RIVALS).astype(np.float32))
