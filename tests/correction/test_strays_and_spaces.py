import pytest


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("I don't know how that happene.d to us.", "I don't know how that happened to us."),
        ("The lift is not wo9rking today.", "The lift is not working today."),
        ("Read this week`s report, and don`t lose it.", "Read this week's report, and don't lose it."),
        ("I think it;'s too late.", "I think it's too late."),
        ('Tell them I"m on my way.', "Tell them I'm on my way."),
        ("THhe train was late.", "The train was late."),
        ("See you to,orrow at noon.", "See you tomorrow at noon."),
        ("It was a letter f rom the bank.", "It was a letter from the bank."),
        ("We were miss informed about the date.", "We were misinformed about the date."),
        ("They look thes ame to me.", "They look the same to me."),
        ("We went to the super markit for bread.", "We went to the supermarket for bread."),
        ("Thank you for yourpatiance with us.", "Thank you for your patience with us."),
        ("I wil cal you wen I get ther.", "I will call you when I get there."),
    ],
)
def test_corrected(speller, text, expected):
    assert speller.correct(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "Encode it as h264, hash it with sha1sum, and run log4j, i18n and str2int on k8s.",
        "Put it in profile.d, has.h or read.me, and watch it on youtu.be today.",
        "Version 3rc1 has a b2b mode, a p2p mode and an e2e test.",
        "Each of the `open file`s is closed.",
        "Pass red,green or go2net as the name.",
        "The GObject and the TValue use VMware.",
    ],
)
def test_left_alone(speller, text):
    assert [finding.word for finding in speller.check(text)] == []


def test_a_stray_key_can_be_allowed(checked):
    text = "The lift is not wo9rking today."
    assert [len(piece.findings) for piece in checked(text) + checked(text, allow=["wo9rking"])] == [1, 0]


def test_a_word_with_a_stray_key_gets_suggestions(speller):
    assert speller.suggest("wo9rking")[0].text == "working"
