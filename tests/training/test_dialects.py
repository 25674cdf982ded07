from spellchan.training.english.dialects import american_twins
from spellchan.training.english.word_lists import Listing


def test_either_dialect_vouches_for_the_other():
    listed = {"colour": "british", "color": "american", "advertise": "english", "prise": "british"}
    listed |= {"prize": "english", "reprise": "english"}
    listings = {word: Listing(35, {word}, {dialect}) for word, dialect in listed.items()}
    words = {*listed, "tokenized", "memoisation", "recolor", "resize", "advertize", "improvisation"}
    assert american_twins(listings, words) == {
        "colour": "color",
        "prise": "prize",
        "recolour": "recolor",
        "tokenised": "tokenized",
        "memoisation": "memoization",
    }
