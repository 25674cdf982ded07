"""Training the network that sees both sides of a word."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from tqdm import tqdm

from spellchan.arrays import Floats, Ints, offsets_of, spread
from spellchan.channel.priors import Tie
from spellchan.lm.base import BOUNDARY
from spellchan.lm.network import Network
from spellchan.model.framing import REACH, framed, narrowed_to
from spellchan.model.lexicon import NAME, NUMBER, PAUSE, UNKNOWN, Lexicon
from spellchan.model.model import Model
from spellchan.text.tokens import MARKERS
from spellchan.training.english.texts import Text
from spellchan.training.network import Rivals, Shape, Trainer

_EXAMPLES, _FURTHER_EXAMPLES = 150_000_000, 70_000_000
_TOKENS = 32_000
_SHAPE = Shape(inputs=_TOKENS + 1, places=2 * REACH, embedding=64, hidden=384, output=96)
_BATCH, _BATCHES_AT_ONCE, _RIVALS = 1024, 400, 4
_RIVAL_WEIGHT = 3.0
_FREQUENT = 6e-4  # a token more frequent than this is a target less often
_CUT_SHORT, _WITHOUT_COMMAS, _GARBLED = 0.08, 0.15, 0.01  # so that it copes with text as users type it


def train_second_look(texts: list[Text], streams: list[Ints], model: Model, earlier: Model | None) -> Network:
    """With an `earlier` model, its network is trained further, on the new vocabulary."""
    random = np.random.default_rng(0)
    narrow = narrowed_to(_TOKENS, np.arange(model.lexicon.token_count), model.lexicon).astype(np.uint16)
    streams = [narrow[stream] for stream in streams]
    counts = np.ones(_TOKENS)
    for text, stream in zip(texts, streams, strict=True):
        counts += text.source.weight * np.bincount(stream, minlength=_TOKENS)
    keep_rates = np.minimum(np.sqrt(_FREQUENT * counts.sum() / counts), 1)
    keep_rates[[BOUNDARY, NUMBER, PAUSE]] = 1e-6
    keep_rates[[UNKNOWN, NAME]] /= 2
    rivalry = _Rivalry(model, narrow)
    trainer = Trainer(_SHAPE, counts * keep_rates, random)
    if earlier and earlier.network:
        _inherit(trainer, earlier.network, earlier.lexicon, model.lexicon, keep_rates)

    batches = _batches(texts, streams, keep_rates, rivalry.confusable, random)
    steps = (_FURTHER_EXAMPLES if earlier else _EXAMPLES) // _BATCH
    with tqdm(total=steps, desc="Training the network", mininterval=5) as bar:
        loss = 0.0
        for step, (contexts, targets) in zip(range(steps), batches, strict=False):
            loss += (trainer.step(contexts, targets, step / steps, rivalry.draw(targets, random)) - loss) / min(
                step + 1, 200
            )
            bar.set_postfix_str(f"loss {loss:.3f}", refresh=False)
            bar.update()
    network = trainer.network()
    return replace(network, output_biases=network.output_biases - np.log(keep_rates, dtype=np.float32))


def _inherit(trainer: Trainer, network: Network, old: Lexicon, new: Lexicon, keep_rates: Floats) -> None:
    """A word that is new to the network starts as any rare word, with its own frequency."""
    tokens = np.array([*range(len(MARKERS)), *map(old.token_of, new.words[len(MARKERS) : _TOKENS])])
    rows = narrowed_to(network.size, tokens, old)
    trainer.start_from(network, np.append(rows, network.size))
    seen = (rows >= len(MARKERS)) | (np.arange(_TOKENS) < len(MARKERS))
    biases = network.output_biases[rows] + np.log(keep_rates)
    trainer.output_biases[:] = np.where(
        seen, biases, trainer.output_biases + np.median((biases - trainer.output_biases)[seen])
    )


def _batches(
    texts: list[Text], streams: list[Ints], keep_rates: Floats, confusable: Ints, random: np.random.Generator
) -> Iterator[tuple[Ints, Ints]]:
    shares = np.array([text.source.weight * len(stream) for text, stream in zip(texts, streams, strict=True)])
    # A careless source writes "your welcome", so it is not asked about words that people confuse.
    careless_rates = keep_rates * ~np.isin(np.arange(len(keep_rates)), confusable)
    while True:
        drawn = []
        sizes = random.multinomial(2 * _BATCH * _BATCHES_AT_ONCE, shares / shares.sum())
        for text, stream, size in zip(texts, streams, sizes, strict=True):
            places = random.integers(len(stream), size=size)
            places = places[
                random.random(size) < (careless_rates if text.source.careless else keep_rates)[stream[places]]
            ]
            drawn.append(stream.take(places[:, None] + np.arange(-REACH - 2, REACH + 3), mode="clip"))
        rows = random.permutation(np.concatenate(drawn))
        middle = REACH + 2
        dropped = (rows == PAUSE) & (random.random((len(rows), 1)) < _WITHOUT_COMMAS)
        before = np.take_along_axis(rows[:, :middle], np.argsort(~dropped[:, :middle], kind="stable"), 1)[:, -REACH:]
        after = np.take_along_axis(rows[:, -middle:], np.argsort(dropped[:, -middle:], kind="stable"), 1)[:, :REACH]
        seen = np.where(random.random(len(rows)) < _CUT_SHORT, random.integers(REACH, size=len(rows)), REACH)
        contexts = framed(before, after, seen, _TOKENS)
        contexts[(random.random(contexts.shape, np.float32) < _GARBLED) & (contexts != BOUNDARY)] = UNKNOWN
        for start in range(0, len(rows) - _BATCH + 1, _BATCH):
            yield contexts[start : start + _BATCH], rows[start : start + _BATCH, middle]


class _Rivalry:
    """Which tokens are mistaken for which.

    A pair's weight is the same both ways round. That keeps the network's log odds for a pair true,
    while it spends its effort on the pairs that matter.
    """

    def __init__(self, model: Model, narrow: Ints) -> None:
        table = model.neighbours
        typed, rows = spread(table.offsets[:_TOKENS], table.offsets[1 : _TOKENS + 1].astype(np.int64))
        meant = narrow[model.lexicon.tokens[table.words[rows]]]
        usable = (table.second_words[rows] == 0) & (meant > PAUSE) & (meant != typed)
        typed, meant, rows = typed[usable], meant[usable], rows[usable]
        self.confusable = np.unique(typed[table.ties[rows] & Tie.CONFUSABLE != 0])
        # Every token is its own faint rival, which teaches nothing but leaves none without one.
        every = np.arange(_TOKENS)
        these, those = np.concatenate([typed, meant, every]), np.concatenate([meant, typed, every])
        strengths = np.exp(0.5 * table.log_probs[rows].astype(np.float64))
        order = np.argsort(these, kind="stable")
        self._rivals = those[order].astype(np.uint16)
        self._running = np.append(0, np.cumsum(np.concatenate([strengths, strengths, np.full(_TOKENS, 1e-4)])[order]))
        self._limits = self._running[offsets_of(np.bincount(these))]

    def draw(self, targets: Ints, random: np.random.Generator) -> Rivals:
        low = self._limits[targets]
        total = self._limits[targets + 1] - low
        points = low[:, None] + total[:, None] * (np.arange(_RIVALS) + random.random((len(targets), 1))) / _RIVALS
        rivals = self._rivals.take(np.searchsorted(self._running, points, side="right") - 1, mode="clip")
        return Rivals(rivals, (_RIVAL_WEIGHT * total / _RIVALS).astype(np.float32))
