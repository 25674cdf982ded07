import pytest

from spellchan.user.word_lists import listed_words


@pytest.mark.parametrize(
    "text",
    [
        "Nkechi\nbaclofen\nDr Oluwaseun\n",
        "Nkechi, baclofen, Dr. Oluwaseun.",
        'sep=;\r\nword;count\r\n"Nkechi";3\r\nbaclofen;1\r\n\r\nDr Oluwaseun;\r\n',
        "# mine\n- Nkechi\n2. baclofen  # a drug\n* Dr Oluwaseun",
    ],
)
def test_lists(text):
    assert listed_words(text) == ["Nkechi", "baclofen", "Dr", "Oluwaseun"]


@pytest.mark.parametrize(
    "text",
    ["I miss Nkechi.", "Hello!\nThanks.\nBye", "I am cold\nPlease help me\nyes", "Well, I do not kno what to say"],
)
def test_writing(text):
    assert listed_words(text) is None
