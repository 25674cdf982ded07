import json
import shutil

import numpy as np
import pytest

import spellchan
from spellchan.languages.english import sound_key
from spellchan.model.folder import read_parts, write_parts
from spellchan.model.judge import Judge
from spellchan.model.model import ENGLISH
from spellchan.model.spellings import packed_keys


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(ENGLISH, tmp_path / "model")


def test_a_copy_loads(folder):
    assert spellchan.load(str(folder)).correct("teh end") == "the end"


def test_a_missing_model(tmp_path):
    with pytest.raises(spellchan.SpellchanError, match="no model in"):
        spellchan.load(tmp_path / "nowhere")


def test_a_cut_off_model(folder):
    with (folder / "language.levels.3.tokens.npy").open("r+b") as file:
        file.truncate(1000)
    with pytest.raises(spellchan.SpellchanError, match=r"tokens\.npy has 1,000 bytes"):
        spellchan.load(folder)


@pytest.mark.parametrize(
    ("manifest", "message"),
    [
        (json.dumps({"format": 99}), "Upgrade spellchan"),
        ("{", "not JSON"),
        ("[]", "no format version"),
        (json.dumps({"format": 1, "parts": {}}), "has been altered"),
    ],
)
def test_a_bad_manifest(tmp_path, manifest, message):
    (tmp_path / "manifest.json").write_text(manifest)
    with pytest.raises(spellchan.SpellchanError, match=message):
        spellchan.load(tmp_path)


def test_only_known_parts_are_ever_built(tmp_path):
    write_parts(tmp_path, {"judge": Judge([], [], [])})
    with pytest.raises(spellchan.SpellchanError, match="part is missing"):
        spellchan.load(tmp_path)
    with pytest.raises(spellchan.SpellchanError, match="does not describe a model"):
        read_parts(tmp_path, [])


def test_writing_one_part_leaves_the_others(tmp_path):
    write_parts(tmp_path, {"judge": Judge(["a"], [np.ones((1, 1))], [np.zeros(1)]), "words": ["x"]})
    write_parts(tmp_path, {"words": ["y", "é"]})
    parts = read_parts(tmp_path, [Judge])
    assert list(parts["words"]) == ["y", "é"]
    assert parts["judge"].log_odds({"a": np.array([2.0])}) == [2]


def test_the_packaged_vocabulary(model):
    assert len(model.lexicon) > 120_000
    assert {"I", "Monday", "iPhone", "don't", "colour", "color", "selfie", "Maria"} <= set(model.lexicon.words)
    assert not {"alot", "im", "dont", "teh", "definately", "recieve"} & set(model.lexicon.ids)


def test_the_packaged_model_is_within_its_limits():
    sizes = [path.stat().st_size for path in ENGLISH.iterdir()]
    assert max(sizes) < 45e6
    assert sum(sizes) < 110e6


def test_the_installed_jellyfish_gives_the_sound_keys_of_the_index(model):
    assert (
        packed_keys(list(map(sound_key, model.lexicon.spellings(model.index.words)))) == model.index.sound_keys
    ).all()
