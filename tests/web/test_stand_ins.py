"""What takes the place of compiled code in a browser gives that code's results."""

from itertools import product

import jellyfish
import numpy as np
from hypothesis import example, given
from hypothesis import strategies as st
from rapidfuzz.distance import OSA

from spellchan.channel.distances import LONGEST, distances_in_step
from spellchan.web.metaphone import metaphone

WORDS = st.text("abcé", max_size=9) | st.text("ab", max_size=LONGEST)


@given(st.lists(st.tuples(WORDS, WORDS), min_size=1), st.booleans())
@example([("", ""), ("", "ab"), ("ab", ""), ("ab", "ba"), ("ca", "abc"), ("ab" * 32, "ba" * 40)], False)
def test_distances(pairs, as_bytes):
    sides = [[word.encode("latin-1") if as_bytes else word for word in side] for side in zip(*pairs, strict=True)]
    assert distances_in_step(*map(np.array, sides)).tolist() == [OSA.distance(*pair) for pair in pairs]


def test_sound_keys(model):
    words = [word for word in model.lexicon.folded if not word.isascii() or word.endswith(("b", "gn", "gh"))]
    words += map("".join, product("aéebdghmnwß", repeat=4))
    assert [word for word in words if metaphone(word) != jellyfish.metaphone(word)] == []
