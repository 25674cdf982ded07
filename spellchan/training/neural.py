"""Training the feed-forward language model."""

import numpy as np
from tqdm import tqdm

from spellchan.arrays import Ints, group_sum
from spellchan.lm.base import LanguageModel, windows
from spellchan.lm.classes import ClassModel
from spellchan.lm.neural import NeuralModel, contexts_of
from spellchan.model.lexicon import UNKNOWN
from spellchan.training.network import Shape, Trainer
from spellchan.training.plan import Plan

_SHORTLIST = 10_000  # each score needs a softmax over these; rarer tokens share <unk>'s probability
_LARGEST_BATCH, _LEAST_STEPS_AN_EPOCH = 1024, 60


def train_neural(tokens: Ints, size: int, plan: Plan) -> LanguageModel:
    random, places, shortlist = np.random.default_rng(plan.seed), max(plan.order - 1, 1), min(size, _SHORTLIST)
    classes = np.where(np.arange(size) < shortlist, np.arange(size), UNKNOWN).astype(np.uint16)
    counts = np.bincount(tokens, minlength=size) + 0.5
    trainer = Trainer(Shape(shortlist, places, embedding=64, hidden=256, output=64), group_sum(classes, counts), random)
    rows = windows(classes[tokens], places + 1)[1:]
    batch = int(np.clip(len(rows) // _LEAST_STEPS_AN_EPOCH, 8, _LARGEST_BATCH))
    steps = plan.epochs * max(len(rows) // batch, _LEAST_STEPS_AN_EPOCH)
    for step in tqdm(range(steps), "Training the network", disable=None, leave=False):
        drawn = rows[random.integers(len(rows), size=batch)]
        trainer.step(contexts_of(drawn[:, :-1], places), drawn[:, -1], step / steps)
    return ClassModel.of(NeuralModel(trainer.network()), classes, counts)
