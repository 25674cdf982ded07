import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellchan.text.casing import cased_like, hyphenated_like
from spellchan.text.nonprose import mask_nonprose
from spellchan.text.passages import passages
from spellchan.text.tokens import Kind, tokenise

MARKS = {Kind.BOUNDARY: "|", Kind.OBJECT: "@", Kind.NUMBER: "#", Kind.PAUSE: ","}
awkward_text = st.lists(st.sampled_from([*"ab .,\n\r-'1/é\u0301", "\n\n", "word", "😀"])).map("".join)


def outline(text):
    tokens = tokenise(text)
    spans = zip(tokens.kinds, tokens.starts, tokens.ends, strict=True)
    return " ".join(MARKS.get(kind, text[start:end]) for kind, start, end in spans)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("", "|"),
        ("Hello, world. It's me!", "| Hello , world | It's me |"),
        ("Mr. Li and J. Doe", "| Mr Li and J Doe |"),
        ("one\ntwo\r\nthree\n\nfour\r\rfive", "| one two three | four | five |"),
        ("a well-lit room - $3.50 (24/7).", "| a well lit room , # , # |"),
        ("see https://a.b/c, or a_b.", "| see @ , or @ |"),
        ("list\n- one\n- two", "| list | one | two |"),
        ("cafe\u0301 ex\u00adample exam-\nple", "| cafe\u0301 ex\u00adample exam-\nple |"),
    ],
)
def test_tokens(text, expected):
    assert outline(text) == expected


@given(awkward_text)
def test_tokens_are_ordered_spans_between_single_boundaries(text):
    tokens = tokenise(text)
    boundaries = tokens.kinds == Kind.BOUNDARY
    assert len(mask_nonprose(text)) == len(text)
    assert boundaries[0]
    assert boundaries[-1]
    assert not (boundaries[1:] & boundaries[:-1]).any()
    assert (tokens.ends[:-1] <= tokens.starts[1:]).all()


@given(awkward_text, st.integers(1, 9))
def test_passages_do_not_depend_on_chunks(text, step):
    whole = list(passages([text], size=12))
    assert "".join(whole) == text
    assert list(passages((text[i : i + step] for i in range(0, len(text), step)), size=12)) == whole


@pytest.mark.parametrize(
    ("typed", "word", "expected"),
    [("Teh", "the", "The"), ("TEH", "the", "THE"), ("Ifone", "iPhone", "iPhone"), ("Alot", "a lot", "A lot")],
)
def test_case_carries_over(typed, word, expected):
    assert cased_like(typed, word) == expected


def test_hyphenation_carries_over():
    assert hyphenated_like("restu-\r\n  rant", "restaurant") == "restau-\r\n  rant"
    assert hyphenated_like("de\u00adfi\u00adnate\u00adly", "definitely") == "de\u00adfi\u00adnite\u00adly"
