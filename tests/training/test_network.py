import numpy as np

from spellchan.model.framing import framed
from spellchan.training.corpus import read_corpus
from spellchan.training.english import topics
from spellchan.training.network import Rivals, Shape, Trainer
from spellchan.training.recipe.texts import Text


def test_rivals_leave_the_odds_between_two_tokens_true():
    random = np.random.default_rng(0)
    trainer, contexts = Trainer(Shape(3, 2, 4, 8, 4), np.ones(3), random), np.zeros((256, 2), int)
    for step in range(1500):
        targets = random.choice(3, 256, p=[0.2, 0.6, 0.2])
        rivals = Rivals(np.array([0, 2, 1])[targets, None], np.full(256, 3, np.float32))
        trainer.step(contexts, targets, step / 1500, rivals)
    network = trainer.network()
    likelier, rarer = network.logits(network.expect(contexts[:2]), np.array([1, 2]))
    assert abs(likelier - rarer - np.log(3)) < 0.1


def test_a_context_stops_at_the_sentence_and_at_what_is_written():
    before, after = np.array([[5, 0, 6, 7]] * 2), np.array([[8, 0, 9, 9]] * 2)
    assert framed(before, after, np.array([4, 1]), 99).tolist() == [
        [0, 0, 6, 7, 8, 0, 0, 0],
        [0, 0, 6, 7, 8, 99, 99, 99],
    ]


def test_words_that_share_company_share_a_topic(model, monkeypatch):
    monkeypatch.setattr(topics, "_WIDTH", 2)
    monkeypatch.setattr(topics, "_CONTEXTS", 9)
    themes = ["violin cello sonata", "onion garlic soup", "goal referee penalty"]
    corpus = read_corpus(f"{theme} " * 60 for theme in themes)
    learned = topics.learn_topics([Text(None, corpus, [])], model.lexicon)
    violin, cello, onion = learned.vectors_of(
        np.array([model.lexicon.ids[word] for word in ("violin", "cello", "onion")])
    )
    assert violin @ cello > 0 > violin @ onion
