"""Nothing changes unseen."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spellchan.assistant.writing.text import difference


def corrected(user):
    return [user.text[start:end] for start, end in user.core.view.corrected]


def test_fixing_all_names_and_marks_each_change(start):
    with start() as user:
        user.press(*"Teh cat sat at the resturant ", "ctrl+f")
        assert user.core.view.notice == "Corrected Teh → The, resturant → restaurant."
        user.press("ctrl+home", *"Oh. ")
        assert corrected(user) == ["The", "restaurant"]


def test_many_changes_get_a_page_that_makes_way_for_typing(start):
    wrong = ["recieved", "becuase", "resturant", "tomorow", "freind", "definately"]
    with start() as user:
        user.core.paste("I {} it {} the {} opens {}. My {} will {} come".format(*wrong))
        user.press("ctrl+f")
        assert [line.partition(" → ")[0] for line in user.core.view.text.splitlines()[2:]] == wrong
        user.press("!")
        assert (user.core.screen, user.text[-5:], len(corrected(user))) == (user.writing, "come!", 6)


def test_an_automatic_correction_stays_in_view_while_the_typing_goes_on(start):
    with start(autocorrect=True) as user:
        user.press(*"I see teh cat")
        assert (user.core.view.notice, corrected(user)) == ("Corrected teh → the.", ["the"])
        user.press(*" becuase", "enter")
        assert "becuase → because" in user.core.view.notice


@pytest.mark.parametrize(
    ("typed", "is_loud"),
    [
        ("I NEED ", True),
        ("HELP ", True),
        ("Please COME HERE N", True),
        ("I ", False),
        ("I had an MRI ", False),
        ("The BBC ", False),
        ("TV ", False),
        ("I NEED he", False),
        ("HELP ME\n", False),
    ],
)
def test_after_capitals_the_next_words_come_in_capitals(start, typed, is_loud):
    with start(scanning="pointer") as user:
        user.core.paste(typed)
        assert all(map(str.isupper, user.slots)) == is_loud
        user.click("x", "x")
        assert user.text.endswith("XX") == is_loud


@given(st.text("ab\n", max_size=12), st.text("ab\n", max_size=12))
def test_a_difference_leads_there_and_is_no_longer_than_it_must_be(old, new):
    start, end, middle = difference(old, new)
    assert old[:start] + middle + old[end:] == new
    assert not (middle and start < end) or (middle[0] != old[start] and middle[-1] != old[end - 1])
