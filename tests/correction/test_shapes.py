import pytest


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Give your name/adress at the desk.", "Give your name/address at the desk."),
        ("INTRODUCITON\n\nRead the INTRODUCITON first.", "INTRODUCTION\n\nRead the INTRODUCTION first."),
        ("She said ‘I didnt’ and left.", "She said ‘I didn’t’ and left."),
        ("She said 'no', but I didnt' hear.", "She said 'no', but I didn't hear."),
        ("We left becuase—as you know—it was late.", "We left because—as you know—it was late."),
        ("It was definately basic (sic), and late.", "It was definitely basic (sic), and late."),
    ],
)
def test_corrected(speller, text, expected):
    assert speller.correct(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "Look in src/recieve, /home/adress, name/adress.py, feature/recieve and jsmith/adress.",
        "Set PYTHONPATH, NOTIMPLEMENTED or ENOTSUP and wait for SIGWINCH.",
        "Each GObject, QString and TValue runs under VMware.",
        "I have alread—no, wait.",
        "“But I was th—” she began.",
        'He wrote "we recieved" [sic] twice.',
    ],
)
def test_left_alone(speller, text):
    assert [finding.word for finding in speller.check(text)] == []
