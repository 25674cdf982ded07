import ast
from pathlib import Path
from string import Formatter

import pytest

from spellchan.assistant.stored.settings import ANY_KEY, SETTINGS
from spellchan.assistant.translation import catalogue
from spellchan.languages import LANGUAGES
from spellchan.results import Reason

ROOT = Path(__file__).parents[2]


def marked():
    """The texts in `tr` and `N_`, and the values that are shown as they are in English."""
    paths = [
        path
        for folder in ("spellchan/assistant", "spellchan/web/speak", "tui")
        for path in (ROOT / folder).rglob("*.py")
    ]
    calls = (node for path in paths for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call))
    texts = (call.args[0] for call in calls if getattr(call.func, "id", "") in ("tr", "N_"))
    choices = {choice for setting in SETTINGS.values() for choice in setting.metadata["choices"]}
    keys = {key for key in ANY_KEY if len(key) == 1 or key[1:].isdigit()}
    reasons = {reason for name, reason in vars(Reason).items() if name.isupper()}
    unshown = {*keys, *LANGUAGES, "poor", "cautious", "off", Reason.MISSPELT, Reason.WRONG_WORD}
    return {text.value for text in texts if isinstance(text, ast.Constant)} | (choices | reasons) - unshown


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name is not None}


@pytest.mark.parametrize("code", LANGUAGES.keys() - {"en"})
def test_every_text_is_translated_with_the_same_placeholders(code):
    translated = {english: text for english, text in catalogue(code).items() if text}
    assert translated.keys() == marked()
    assert [english for english, text in translated.items() if placeholders(english) != placeholders(text)] == []
