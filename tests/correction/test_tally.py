"""The counts that documents are weighed by, against plain counting."""

from collections import Counter
from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from spellchan.correction.pipeline import judge_passage, tally_passage
from spellchan.correction.policy import DEFAULT
from spellchan.correction.weigh.tally import Tally, code_keys, hashes_of, pair_keys, prose_keys

WORDS = ["the", "The", "flour", "xtrigger", "Xtrigger", "naïve", "don't"]
texts = st.lists(st.sampled_from(WORDS), max_size=30).map(" ".join)


@given(texts)
def test_words_and_pairs_are_counted(model, text):
    tally, words = tally_passage(text, model, DEFAULT), text.lower().split()
    assert tally.words == len(words)
    for word in map(str.lower, WORDS):
        assert tally.count(prose_keys(hashes_of([word]))) == [words.count(word)]
    for (first, second), count in Counter(pairwise(words)).items():
        assert tally.count(pair_keys(hashes_of([first]), hashes_of([second]))) == [count]


@given(st.lists(texts, max_size=5), st.randoms())
def test_tallies_add_up_in_any_order(model, paragraphs, random):
    whole = judge_passage("\n\n".join(paragraphs), model, DEFAULT).tally
    random.shuffle(paragraphs)
    total = Tally.total(tally_passage(text, model, DEFAULT) for text in paragraphs)
    assert (total.words, total.terms) == (whole.words, whole.terms)
    keys = pair_keys(hashes_of(["the", "flour"]), hashes_of(["flour", "xtrigger"]))
    assert total.count(keys).tolist() == whole.count(keys).tolist()


def test_an_identifier_counts_whole_and_in_parts(model):
    tally = tally_passage("Call `getXtrigger()` or set_xtrigger here.", model, DEFAULT)
    assert tally.count(code_keys(hashes_of(["xtrigger", "getxtrigger", "set", "here"]))).tolist() == [2, 1, 1, 0]
