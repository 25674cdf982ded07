import shutil
import subprocess

import pytest

from spellchan.assistant.speaking.wording import for_the_voice

REWORDED = {
    "Call 911": "Call 9 1 1",
    "Ring 999 now.": "Ring 9 9 9 now.",
    "My number is 07700 900123.": "My number is 0 7 7 0 0, 9 0 0 1 2 3.",
    "Try (555) 123-4567": "Try 5 5 5, 1 2 3, 4 5 6 7",
    "The PIN is 4021": "The pin is 4 0 2 1",
    "I need an IV.": "I need an I-V.",
    "It is stage IV.": "It is stage 4.",
    "IT HURTS": "it hurts",
    "NO": "no",
    "I NEED AN MRI": "I need an MRI",
    "I need HELP now": "I need help now",
    "It was $20, or £1.05, or €0.50.": "It was 20 dollars, or 1 pound 5 pence, or 50 cents.",
    "$1.5 million": "1.5 million dollars",
    "At 8:00 or 8:05": "At 8 o'clock or 8 oh 5",
    "By 7:30pm or 9 am": "By 7 30 P-M or 9 A-M",
    "Wait... no": "Wait, no",
    "Well…": "Well.",
    "Really...?": "Really?",
    "Hello. My IV hurts": "Hello. My I-V hurts",
    "I said NO to it": "I said no to it",
    "It cost $1.5m": "It cost 1.5 million dollars",
    "At 8 a.m. Then we go": "At 8 A-M. Then we go",
    "By 8.30pm": "By 8 30 P-M",
    "At 00:00": "At midnight",
    "Call an ambulance, 999": "Call an ambulance, 9 9 9",
    "Call 9-1-1": "Call 9 1 1",
}
KEPT = [
    "I am 45",
    "Call 100 people",
    "From 1990-2000",
    "On 2026-12-25",
    "On 01-02-2026",
    "It is 3.14",
    "Take 500-1000 mg",
]
KEPT += [
    "He works in IT",
    "I live in the US now",
    "The BBC",
    "King Henry IV",
    "Henry IV",
    "Take me to the ER",
    "Call my OT",
    "I have ADD",
    "The number 100 bus",
    "It took 1:23:45",
    "I am in pain.",
    "I have 2 amps",
]


@pytest.mark.parametrize(("text", "said"), [*REWORDED.items(), *zip(KEPT, KEPT, strict=True)])
def test_what_the_voice_is_given(model, text, said):
    assert for_the_voice(text, model.lexicon, {}) == said


@pytest.mark.skipif(not shutil.which("espeak-ng"), reason="needs espeak-ng")
@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("Call 911", "Call nine one one"),
        ("an IV", "an eye vee"),
        ("IT HURTS", "it hurts"),
        ("$20", "twenty dollars"),
        ("8:00", "eight o'clock"),
        ("Wait... no", "Wait, no"),
        ("9 am", "nine eh em"),
    ],
)
def test_a_real_voice_makes_the_sounds_that_were_meant(model, text, meant):
    def sounds(words):
        listed = subprocess.run(["espeak-ng", "-qx", words], capture_output=True, text=True, check=True).stdout
        return listed.translate(str.maketrans("", "", " ',_|;%"))

    assert sounds(for_the_voice(text, model.lexicon, {})) == sounds(meant)


def test_a_pronunciation_is_for_the_voice_alone(start):
    with start() as user:
        user.press("ctrl+p", "8", "ctrl+n", *"Siobhan = shiv awn", "enter", "escape", "escape")
    with start() as user:
        user.press(*"Is SIOBHAN's dog here", "enter")
        user.hears("Is shiv awn's dog here")
        assert user.core.view.notice == "Said: Is SIOBHAN's dog here"
