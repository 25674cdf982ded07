from hypothesis import given
from hypothesis import strategies as st

from spellchan.model.word_ids import WordIds

words = st.text("abAB'éÉΣİ字", max_size=4)


@given(st.lists(words, unique_by=str.lower, max_size=60), st.lists(words))
def test_it_answers_as_a_dict_would(known, others):
    ids, expected = WordIds(known), {word.lower(): place for place, word in enumerate(known)}
    assert dict(ids) == expected
    assert [(word in ids, ids.get(word, -1)) for word in others] == [
        (word in expected, expected.get(word, -1)) for word in others
    ]


def test_every_word_of_the_packaged_model_is_found(model):
    assert list(map(model.lexicon.ids.get, model.lexicon.folded)) == list(range(len(model.lexicon)))
