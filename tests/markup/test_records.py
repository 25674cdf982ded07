import pytest

from spellchan.markup.records import are_records


def lines(pattern, count=120):
    return "".join(pattern.format(number) + "\r\n" for number in range(count))


@pytest.mark.parametrize(
    "pattern",
    ["Type: language\nSubtag: aa\n%%", "# A note on the next line.\nTAMIL LETTER RREE;0BB{}", "{}\tteh", "of the {}"],
)
def test_data(pattern):
    assert are_records(lines(pattern))
    assert not are_records(lines(pattern, 30))


@pytest.mark.parametrize(
    "text",
    [
        lines("JOHN: DID YOU GET THE LETTER THAT I SENT YOU?"),
        lines("Smith, J. The History of Science. London: Penguin, 19{}"),
        lines("3. A New Beginning ........ {}"),
        lines("9:30 Welcome Address"),
        lines("anna: coming tomorrow"),
        lines("word{}: harmless, kind"),
        lines("{}\tWe went to the shop"),
        lines("Chapter {}", 300) + lines("It was a dark and stormy night.", 300),
    ],
    ids=lambda text: text[:12],
)
def test_a_persons_own_list(text):
    assert not are_records(text)
