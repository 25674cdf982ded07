"""The packaged model follows from the recipe, and a miniature of the recipe runs."""

import re
import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import spellchan
from spellchan.correction.judge import topicality
from spellchan.model.folder import checksums_of_parts, write_parts
from spellchan.model.model import ENGLISH, Model
from spellchan.training.english import both_sides, word_lists
from spellchan.training.english.steps import STEPS
from spellchan.training.english.words import repairs
from spellchan.training.recipe import foreign, rebuild
from spellchan.training.recipe.sources import Recipe
from spellchan.training.recipe.texts import encode
from spellchan.training.recipe.workshop import SCOWL, Workshop

PROJECT = Path(__file__).parents[2]
PACKAGED = Workshop(Recipe(PROJECT, Path("data"), Path("no scowl")), ENGLISH, PROJECT)
MISSPELLINGS = "recieve\treceive\nbecuase\tbecause\nwuz\twas\nsed\tsaid\nfone\tphone\ntheir\tthere\nhed\thead\t3\n"


def stale(shop):
    """SCOWL is Debian's, and need not be installed."""
    changes = {step.name: set(shop.changes_since(step)) - {SCOWL} for step in STEPS}
    return {name: changed for name, changed in changes.items() if changed}


def test_the_packaged_parts_follow_from_one_another_and_from_the_corpora():
    assert stale(PACKAGED) == {}
    made = {part for record in PACKAGED.parts["about"]["steps"].values() for part in record["made"]}
    assert set(checksums_of_parts(ENGLISH)) - made == {"about"}


def test_an_edited_list_is_noticed(tmp_path):
    shutil.copytree(PROJECT / "corpora", tmp_path / "corpora")
    with (tmp_path / "corpora/tactless.txt").open("a") as words:
        words.write("turnip\n")
    edited = replace(PACKAGED, recipe=replace(PACKAGED.recipe, project=tmp_path))
    assert stale(edited) == {"care": {"corpora/tactless.txt"}}


def test_all_that_is_missing_is_named_before_it_starts(tmp_path):
    with pytest.raises(SystemExit) as refusal:
        rebuild.main([str(tmp_path), "--scowl", str(tmp_path), "--work", str(tmp_path / "work")])
    for cause in ("tatoeba.txt.xz: no such file", "birkbeck.tsv: no such file", "no SCOWL word lists"):
        assert cause in str(refusal.value)
    assert list((tmp_path / "work").iterdir()) == []


@pytest.fixture
def miniature(tmp_path, monkeypatch):
    """Someone's own files, with only the start of each long word list."""
    for name in ("text", "errors", "scowl"):
        (tmp_path / name).mkdir()
    text = (PROJECT / "corpora/care/people.txt").read_text(encoding="utf-8")
    words = set(re.findall(r"[a-z]+(?:'[a-z]+)?", text.lower()))
    (tmp_path / "text/mine.txt").write_text(text, encoding="utf-8")
    (tmp_path / "errors/mine.tsv").write_text(MISSPELLINGS)
    (tmp_path / "scowl/english-words.10").write_text("\n".join(sorted(words)))
    typos = {typo: meant for typo, meant in word_lists.read_codespell().items() if meant[0] in words}
    sounds = {word: ways for word, ways in word_lists.read_cmudict().items() if word in words or len(word) < 4}
    monkeypatch.setattr(word_lists, "read_codespell", lambda: dict(list(typos.items())[::8]))
    monkeypatch.setattr(word_lists, "read_cmudict", lambda: {word: list(ways) for word, ways in sounds.items()})
    monkeypatch.setattr(foreign, "_LANGUAGES", ["de"])
    return Workshop(
        Recipe(PROJECT, tmp_path, tmp_path / "scowl", takes_own_files=True, effort=0.005),
        tmp_path / "work/model",
        tmp_path / "work",
    )


def test_a_miniature_recipe_goes_on_after_an_interruption(miniature, tmp_path, monkeypatch, capsys):
    arguments = [tmp_path, "--own-files", "--no-arbiter", "--effort", miniature.recipe.effort]
    arguments += ["--scowl", miniature.recipe.scowl, "--work", miniature.work, "--output", tmp_path / "model"]
    with monkeypatch.context() as patch:
        patch.setattr(both_sides, "_save", interrupt)
        with pytest.raises(SystemExit, match="The same command goes on"):
            rebuild.main(list(map(str, arguments)))
    assert not (tmp_path / "model").exists()

    rebuild.main(list(map(str, arguments)))
    skipped = re.findall(r"(\w+): already done", capsys.readouterr().err)
    assert skipped == [
        "language",
        "errors",
        "pronouncer",
        "channel",
    ]
    assert all(name.endswith("arbiter") for name in stale(miniature))
    (finding,) = (each for each in spellchan.load(tmp_path / "model").check("Thank you for comign.") if each.start > 13)
    assert finding.suggestions[0].text == "coming"

    model, texts = Model.read(miniature.model), miniature.texts()

    def network(checkpoint):
        return both_sides.train_second_look(
            texts, encode(texts, model.lexicon, repairs), model, 2, tmp_path / checkpoint
        )

    save = both_sides._save
    with monkeypatch.context() as patch:
        patch.setattr(both_sides, "_save", lambda *arguments: interrupt(save(*arguments)))
        with pytest.raises(KeyboardInterrupt):
            network("halved.npz")
    assert np.array_equal(network("halved.npz").hidden_weights, network("whole.npz").hidden_weights)

    by_hand = model.neighbours.log_probs.copy()
    by_hand[0] -= 1
    write_parts(miniature.model, {"neighbours": replace(model.neighbours, log_probs=by_hand)})
    assert {"channel", "network", "judge"} <= stale(miniature).keys()


def interrupt(*_):
    raise KeyboardInterrupt


def test_a_change_to_the_code_of_a_feature_is_noticed(monkeypatch):
    monkeypatch.setattr(topicality, "_REACH", 2)
    changed = stale(PACKAGED)
    assert (changed["judge"], "sieve" in changed) == ({"the judge's features"}, False)
