"""The German model follows from its recipe, which keeps the judge's practice apart from what the channel learns."""

import json
from collections import Counter
from pathlib import Path

from spellchan.languages import GERMAN
from spellchan.model.folder import checksums_of_parts
from spellchan.model.model import packaged
from spellchan.training.german import words
from spellchan.training.german.errors import Shares
from spellchan.training.german.steps import STEPS
from spellchan.training.recipe.sources import Recipe
from spellchan.training.recipe.workshop import Workshop

PROJECT = Path(__file__).parents[2]


def test_the_packaged_parts_follow_from_one_another_and_from_the_corpora():
    shop = Workshop(Recipe(PROJECT, Path("data"), Path("no scowl"), language=GERMAN), packaged("de"), PROJECT)
    assert {step.name: changes for step in STEPS if (changes := shop.changes_since(step))} == {}
    made = {part for record in shop.parts["about"]["steps"].values() for part in record["made"]}
    assert set(checksums_of_parts(packaged("de"))) - made == {"about"}


def test_each_marked_sentence_is_in_exactly_one_share(tmp_path):
    (tmp_path / "errors").mkdir()
    rows = (json.dumps({"noisy": f"Satz {number}", "edits": []}) for number in range(3000))
    (tmp_path / "errors/mine.jsonl").write_text("\n".join(rows))
    shares = Shares.of(Recipe(PROJECT, tmp_path, tmp_path, takes_own_files=True, language=GERMAN))
    parts = [shares.learned, *shares.practised, *shares.held_out]
    assert all(parts)
    assert sorted(int(each.noisy.split()[1]) for part in parts for each in part) == list(range(3000))


def test_the_webs_words_get_their_sharp_s_back_and_lose_their_spelt_out_twins():
    seen = words._less_wrong_variants(Counter({"größe": 90, "groesse": 2, "masse": 20, "maße": 10, "wasser": 50}))
    web = {"grösse": 4.0, "masse": 2.0, "radgrösse": 1.0, "heilwasser": 1.0, "groesse": 0.5, "bär": 1.0, "baer": 0.1}
    meant = {"größe": 4, "masse": 1, "maße": 1, "radgröße": 1, "heilwasser": 1, "bär": 1}
    assert words._with_sharp_s(web, seen) == meant
