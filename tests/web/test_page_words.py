"""The pages' own words, in each language."""

import json
import re

import pytest

from spellchan.assistant.translation import catalogue
from spellchan.documents import opening
from spellchan.languages import ENGLISH, LANGUAGES
from spellchan.results import Reason
from spellchan.web.site.tools import PAGE

TEXT = r'"(?:[^"\\]|\\.)*"'
MARKED = re.compile(rf"\b(?:_|marked)\(\s*({TEXT})|\bcounted\([^\"]*({TEXT}),\s*({TEXT})")
others = pytest.mark.parametrize("language", [each for each in LANGUAGES.values() if each is not ENGLISH])


def table_of(language):
    text = (PAGE / f"src/locale/{language.code}.po").read_text(encoding="utf-8")
    pairs = re.findall(rf"^msgid ((?:{TEXT}\n)+)msgstr ((?:{TEXT}\n)+)", text, re.MULTILINE)[1:]
    return dict([["".join(map(json.loads, lines.splitlines())) for lines in pair] for pair in pairs])


@others
def test_every_text_is_translated_with_its_placeholders(language):
    sources = "".join(path.read_text(encoding="utf-8") for path in (PAGE / "src").rglob("*.ts*"))
    marked = {json.loads(text) for texts in MARKED.findall(sources) for text in texts if text}
    reasons = {words for name, words in vars(Reason).items() if name.isupper()}
    remarks = "; ".join([opening._MARKED_FOREIGN, opening._MISMARKED, opening._WAITING]).replace("{}", language.name)
    table = table_of(language)
    assert set(table) == marked | reasons | set(remarks.split("; "))
    for english, translated in table.items():
        assert translated
        assert sorted(re.findall(r"\{\w*\}", translated)) == sorted(re.findall(r"\{\w*\}", english)), english


@others
def test_the_page_and_the_assistant_word_a_key_alike(language):
    keys = ["Message", "Done", "Cancel", "Wake", "Say", "Close", "Stop calling", "Keep calling", "Yes, stop"]
    assert [table_of(language)[key] for key in keys] == [catalogue(language.code)[key] for key in keys]


def test_the_pages_offer_every_language():
    offered = ", ".join(f'{code}: "{language.own_name}"' for code, language in LANGUAGES.items())
    assert f"LANGUAGES = {{ {offered} }}" in (PAGE / "src/shell/words.ts").read_text(encoding="utf-8")
