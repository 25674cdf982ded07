import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from spellchan.model.lines import Lines
from spellchan.model.word_ids import WordIds

words = st.text("abAB'éÉΣİ字", max_size=4) | st.text("aB", min_size=6, max_size=30)


@given(st.lists(words, unique_by=str.lower, max_size=60), st.lists(words))
def test_it_answers_as_a_dict_would(known, others):
    ids, expected = WordIds(Lines.of(known)), {word.lower(): place for place, word in enumerate(known)}
    assert dict(ids) == expected
    assert [(word in ids, ids.get(word, -1)) for word in others] == [
        (word in expected, expected.get(word, -1)) for word in others
    ]


def test_every_word_of_the_packaged_model_is_found(model):
    assert list(map(model.lexicon.ids.get, model.lexicon.folded)) == list(range(len(model.lexicon)))


@given(st.lists(words, min_size=1), st.sampled_from([0, 3, 100]))
def test_lines_read_as_a_list_would(expected, count):
    lines, places = Lines.of(expected), np.random.default_rng(0).integers(len(expected), size=count)
    assert (list(lines), len(lines), lines[-1], lines[1:5]) == (expected, len(expected), expected[-1], expected[1:5])
    assert lines.lowered(places) == [expected[place].lower() for place in places]


def test_many_at_once_are_found_as_each_alone(model):
    ids, some = model.lexicon.ids, model.lexicon.folded[::97]
    words = [*some, *(word + "x" for word in some), *(word[:-1] for word in some), "", "café", "caf\udc80", "字"]
    assert ids.find(words, 1).tolist() == [ids.get(word, 1) for word in words]
