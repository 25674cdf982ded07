import errno
import json
import subprocess
import sys
import zipfile
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import spellchan
from spellchan.correction.deepen.reading import is_depth_at_hand
from spellchan.correction.policy import PRESETS, preset_named
from spellchan.deep import installed
from spellchan.deep.install import installing
from spellchan.deep.installed import ROBERTA
from spellchan.deep.roberta import conversion, source
from spellchan.deep.smollm2.trees import Tree
from spellchan.documents.checker import for_a_person
from spellchan.project.rules import Flags, RuleBook


@pytest.mark.parametrize(
    "command",
    [["check", "-"], ["fix"], ["explain", "teh"], ["predict", "a"], ["eval", "a.txt", "--task", "prediction"]],
)
def test_a_missing_model_is_an_error_that_gives_the_command(run, tmp_path, command):
    (tmp_path / "a.txt").write_text("Some words.")
    done = run(*command, "--deep", stdin="All is well.")
    assert (done.returncode, done.out) == (2, "")
    assert "run `spellchan deep install`" in done.err


def test_the_setting_asks_for_it_and_a_flag_declines(run, tmp_path):
    (tmp_path / ".spellchan.toml").write_text("deep = true")
    (tmp_path / "a.txt").write_text("All is well.")
    assert [run("check", *flags).returncode for flags in ([], ["--no-deep"])] == [2, 0]


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setattr(installed, "find_spec", lambda name: None)
    with pytest.raises(spellchan.SpellchanError, match=r"pip install \"\.\[deep\]\""):
        spellchan.load(deep=True)


def test_nothing_of_the_extra_is_imported_unasked():
    code = "import sys, spellchan, spellchan_tui.app; spellchan.load().correct('teh'); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "spellchan.deep.installed" in modules
    assert {"onnxruntime", "onnx", "tiktoken", "gguf", "huggingface_hub", "safetensors"}.isdisjoint(modules)


def test_status_and_remove_with_nothing_there(run):
    assert (run("deep", "status").returncode, run("deep", "remove").returncode) == (1, 0)


def test_removing_a_link_leaves_what_it_leads_to(tmp_path):
    (shared := tmp_path / "shared").mkdir()
    (shared / "manifest.json").write_text("{}")
    ROBERTA.folder.parent.mkdir(parents=True)
    ROBERTA.folder.symlink_to(shared)
    assert (installing.remove(), ROBERTA.is_installed(), (shared / "manifest.json").exists()) == (True, False, True)


def test_a_wrong_file_is_refused_and_leaves_nothing(run, tmp_path, home):
    (tmp_path / "model.gguf").write_bytes(b"GGUF")
    with zipfile.ZipFile(tmp_path / "other.whl", "w") as wheel:
        wheel.writestr("other.py", "")
    (tmp_path / "other").mkdir()
    (tmp_path / "other/vocab.json").write_text("{}")
    files = [("model.gguf", "is not the wheel"), ("other.whl", "is not the wheel"), ("none", "No such")]
    for name, message in [*files, (".", "has no vocab.json"), ("other", "vocab.json is damaged")]:
        done = run("deep", "install", name)
        assert done.returncode == 2
        assert message in done.err
    assert list((home / "deep").iterdir()) == []


def test_a_failed_download_says_how_to_do_without(run):
    done = run("deep", "install", env={"HF_HUB_OFFLINE": "1"})
    assert done.returncode == 2
    assert "deep install FOLDER" in done.err


def test_an_interrupted_install_leaves_the_earlier_one(monkeypatch, tmp_path):
    def interrupted(source, folder):
        (folder / "weights.bin").write_bytes(b"half")
        raise KeyboardInterrupt

    folder = ROBERTA.folder
    folder.mkdir(parents=True)
    (folder / "manifest.json").write_text("{}")
    monkeypatch.setattr(source, "check", lambda folder: None)
    monkeypatch.setattr(conversion, "convert", interrupted)
    with pytest.raises(KeyboardInterrupt):
        installing.install(tmp_path)
    assert sorted(folder.parent.rglob("*")) == [folder, folder / "manifest.json"]


@pytest.mark.parametrize(("manifest", "message"), [("{", "is damaged"), (json.dumps({"format": 9}), "newer spellchan")])
def test_a_bad_manifest(manifest, message):
    ROBERTA.folder.mkdir(parents=True)
    (ROBERTA.folder / "manifest.json").write_text(manifest)
    with pytest.raises(spellchan.SpellchanError, match=message):
        spellchan.load(deep=True)


def test_a_person_who_is_waiting_gets_it_unless_they_decline(tmp_path, model):
    def is_deep(**settings):
        return for_a_person(RuleBook(Flags(settings, isolated=True)).rules_for(tmp_path)).policy.deep

    assert not is_deep()
    ROBERTA.folder.mkdir(parents=True)
    (ROBERTA.folder / "manifest.json").write_text("{}")
    assert (is_deep(), is_deep(deep=False)) == (True, False)
    assert not is_depth_at_hand(replace(model, network=None))


@given(st.lists(st.lists(st.integers(0, 2), min_size=1, max_size=6), min_size=1, max_size=6))
def test_a_node_of_the_tree_sees_just_its_own_prefix(sequences):
    tree = Tree()
    paths = [tree.add(sequence) for sequence in sequences]
    assert len(tree) == len({tuple(sequence[: end + 1]) for sequence in sequences for end in range(len(sequence))})
    sees = tree.sight()
    for sequence, path in zip(sequences, paths, strict=True):
        for depth, node in enumerate(path):
            assert [tree.tokens[seen] for seen in np.flatnonzero(sees[node])] == sequence[: depth + 1]
            assert tree.depths[node] == depth


def test_the_bars_for_changing_a_word():
    bars = {name: preset_named(name, deep=True).min_confidence for name in PRESETS}
    assert bars == {"auto": 0.5, "cautious": 0.68, "ordinary": 0.5, "poor": 0.3}


class PanicException(BaseException):
    """As Rust raises it."""


@pytest.mark.parametrize("failure", [MemoryError(), PanicException(), OSError(errno.ENOMEM, "Cannot allocate memory")])
def test_an_install_that_is_short_of_memory_says_what_it_needs(monkeypatch, tmp_path, home, failure):
    def fail(*_):
        raise failure

    monkeypatch.setattr(installing, "_CONVERTING", 1)
    monkeypatch.setattr("spellchan.deep.roberta.source.check", lambda _: None)
    monkeypatch.setattr("spellchan.deep.roberta.conversion.convert", fail)
    (home / "deep/unfinished-killed").mkdir(parents=True)
    with pytest.raises(spellchan.SpellchanError, match=r"out of memory.* 1\.3 GB"):
        installing.install(tmp_path)
    assert list((home / "deep").iterdir()) == []
