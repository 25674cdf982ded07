"""The correctors that can be compared: models, models with a part taken away, and outside commands."""

import re
import subprocess
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from spellchan.arrays import spread
from spellchan.channel.alignment import Edit
from spellchan.channel.edits import EditModel
from spellchan.correction.policy import Policy
from spellchan.errors import SpellchanError
from spellchan.lm.building import tabulate
from spellchan.model.model import Model
from spellchan.model.spellings import distances_between
from spellchan.text.tokens import MARKERS

_UNIFORM_EDIT = 0.002


@dataclass(frozen=True)
class ModelSystem:
    name: str
    model: Model
    policy: Policy


@dataclass(frozen=True)
class CommandSystem:
    """It gets the texts on standard input, with a blank line between them, and must print them the same way."""

    name: str

    def correct(self, texts: list[str]) -> list[str]:
        data = "\n\n".join(re.sub(r"[\r\n]", " ", text) for text in texts).encode(errors="replace")
        done = subprocess.run(self.name, shell=True, input=data, stdout=subprocess.PIPE, check=False)
        if done.returncode:
            raise SpellchanError(f"`{self.name}` exited with status {done.returncode}")
        outputs = done.stdout.decode(errors="replace").replace("\r\n", "\n").removesuffix("\n").split("\n\n")
        if len(outputs) != len(texts):
            raise SpellchanError(f"`{self.name}` was given {len(texts)} paragraphs and printed {len(outputs)}")
        return outputs


def ablated(system: ModelSystem, ablation: str) -> ModelSystem:
    """`ablation` is one of ABLATIONS, or `beam=N`."""
    name = f"{system.name}, {ablation}"
    if width := re.fullmatch(r"beam=([1-9]\d{0,3})", ablation):
        return replace(system, name=name, policy=replace(system.policy, beam_width=int(width[1])))
    if ablation not in ABLATIONS:
        raise SpellchanError(f"unknown ablation {ablation!r}; choose from {', '.join(ABLATIONS)} and beam=N")
    return replace(system, name=name, model=ABLATIONS[ablation](system.model))


def _without_judge(model: Model) -> Model:
    """Nor what was fitted to go before it and after it."""
    return replace(model, sieve=None, judge=None, weigher=None)


def _without_context(model: Model) -> Model:
    """Word frequencies alone. The judge goes too, since it has only ever seen words in context."""
    lexicon = model.lexicon
    log_probs = np.log(np.bincount(lexicon.tokens, np.exp(lexicon.log_frequencies.astype(np.float64))) + 1e-12)
    markers = np.arange(len(MARKERS))
    log_probs[markers] = model.language.score(markers[:, None])
    return replace(_without_judge(model), language=tabulate(lambda rows: log_probs[rows[:, 0]], len(log_probs), []))


def _with_uniform_channel(model: Model) -> Model:
    """Every single-letter edit is as likely as any other, and no words are specially confused."""
    letters, table, spellings = ["", *model.letters.alphabet], model.neighbours, model.lexicon.spellings
    edits = [Edit(a, b) for a in letters for b in letters] + [
        Edit(a + b, b + a) for a in letters[1:] for b in letters[1:]
    ]
    channel = EditModel.of(
        {edit: _UNIFORM_EDIT for edit in edits if edit.intended != edit.typed}, model.letters.alphabet
    )
    typed, rows = spread(table.offsets[:-1], table.offsets[1:].astype(np.int64))
    distances = np.where(table.second_words != 0, 1, distances_between(spellings(typed), spellings(table.words[rows])))
    log_probs, ties = distances * np.log(_UNIFORM_EDIT), np.zeros_like(table.ties)
    neighbours = replace(table, log_probs=log_probs, ties=ties, sound_costs=None)
    return replace(model, channel=channel, sounds=None, neighbours=neighbours)


ABLATIONS: dict[str, Callable[[Model], Model]] = {
    "no-context": _without_context,
    "uniform-channel": _with_uniform_channel,
    "no-document": lambda model: replace(model, weigher=None),
    "no-judge": _without_judge,
}
