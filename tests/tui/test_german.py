from dataclasses import replace
from functools import partial

import pytest

from spellchan.assistant.commands import Action
from spellchan.assistant.stored.settings import LAYOUTS, Settings
from spellchan_tui.voices import shelf, system
from spellchan_tui.voices.choice import SystemVoices
from spellchan_tui.widgets.large import drawn


@pytest.mark.parametrize("scanning", ["two-switch", "pointer"])
async def test_no_label_of_a_board_is_cut_at_80_columns(start, scanning):
    async with start(scanning=scanning) as user:
        for layout in LAYOUTS:
            for page in (Action.LETTERS, Action.MORE):
                settings = replace(user.core.settings, language="de", layout=layout)
                user.app.pulse.run(partial(user.core.change_settings, settings))
                user.app.pulse.run(partial(user.core.perform, page))
                await user.pilot.pause()
                cells = [cell for row in user.core.areas["board"] for cell in row if isinstance(cell.command, Action)]
                words = {word for cell in cells for word in cell.label.split()}
                assert [word for word in words if word not in user.screen] == [], user.screen


def test_german_is_spoken_by_a_german_voice_and_never_by_a_natural_one(monkeypatch, tmp_path):
    monkeypatch.setattr(system, "_installed_programs", lambda: ["espeak-ng", "spd-say"])
    monkeypatch.setattr(shelf, "installed", lambda: [shelf.Installed(tmp_path, "Natural", "")])
    voices = SystemVoices("de", print)
    voices.follow(Settings(), [])
    assert [apart.voice.command[-2:] for apart in voices.in_order()] == [("-v", "de"), ("-l", "de")]
    assert voices.to_be_had() == {}


def test_a_program_with_no_german_voice_is_passed_over(monkeypatch):
    monkeypatch.setattr(system, "_installed_programs", lambda: ["say", "powershell"])
    monkeypatch.setattr(system, "_listed", lambda program, _: ["Anna"] * (program == "say"))
    monkeypatch.setattr(system, "_usual_voice", system._usual_voice.__wrapped__)
    assert [voice.command for voice in system.system_voices("", 175, "de")] == [
        ("say", "-r", "175", "-v", "Anna", "-f", "-")
    ]


def test_large_letters_keep_their_dots():
    assert drawn("schön", 70, 12) not in ([], drawn("schon", 70, 12))
    assert drawn("heiß", 70, 12) == drawn("heiss", 70, 12)
