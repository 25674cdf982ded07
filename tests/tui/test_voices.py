"""Stand-ins for the systems' voices record what they are given."""

import json
import re
import shlex
import shutil
import subprocess
import sys
import time
import wave
from queue import SimpleQueue

import pytest

from spellchan.assistant.clock import Clock
from spellchan.assistant.speaking.speaker import Speaker, Urgency
from spellchan.assistant.stored.settings import Settings
from spellchan.evaluation.pretending import ring_next
from spellchan_tui.voices import system
from spellchan_tui.voices.choice import SystemVoices
from spellchan_tui.voices.voice import as_data

PS = shutil.which("ps")
HOSTILE = "!-!QUIT\n[[[rate 999]] \x1b[2J $(touch x) -w é"
STAND_IN = """#!{python}
import json, os, pathlib, sys, time
folder, text = pathlib.Path(sys.argv[0]).parent, sys.stdin.buffer.read().decode()
with open(folder / "log", "a") as log:
    print(json.dumps([sys.argv[1:], text, os.environ.get("SPELLCHAN_VOICE")]), file=log)
while "long" in text and not (folder / "done").exists():
    time.sleep(0.01)
sys.stderr.write(os.environ.get("COMPLAINT", ""))
"""


@pytest.fixture
def voice(tmp_path, monkeypatch):
    class Voice:
        def __init__(self, platform="linux", program="espeak-ng", name="", **settings):
            (tmp_path / program).write_text(STAND_IN.format(python=sys.executable))
            (tmp_path / program).chmod(0o755)
            monkeypatch.setenv("PATH", str(tmp_path))
            monkeypatch.setattr(system, "sys", type("System", (), {"platform": platform}))
            self.outcomes, self.clock, self._posted = [], Clock(), SimpleQueue()
            self.voices = SystemVoices("en", lambda *call: self._posted.put(call))
            self.voices.follow(Settings(**{"voice": name, "speech_speed": 210} | settings), [])
            self.speaker = Speaker(self.clock, self.voices, self.outcomes.append)

        @property
        def failures(self):
            return [outcome.trouble for outcome in self.outcomes if not outcome.was_said]

        def rest(self):
            while self.speaker.saying:
                self._catch_up()

        def _catch_up(self):
            time.sleep(0.005)
            while not self._posted.empty():
                function, *arguments = self._posted.get()
                function(*arguments)

        def heard(self, count):
            for _ in range(4000):
                lines = (tmp_path / "log").read_text().split("\n")[:-1] if (tmp_path / "log").exists() else []
                if len(lines) >= count:
                    return list(map(json.loads, lines))
                self._catch_up()
            pytest.fail("It was never said")

    yield Voice
    (tmp_path / "done").touch()


@pytest.mark.parametrize(
    ("platform", "program", "wanted"),
    [
        ("linux", "espeak-ng", "--stdin -b 1 -s 210 -v Anna"),
        ("linux", "spd-say", "--priority text --wait --pipe-mode -r 13 -t Anna -l en"),
        ("darwin", "say", "-r 210 -v Anna -f -"),
        ("win32", "powershell", "OpenStandardInput(), [Text.Encoding]::UTF8"),
    ],
)
def test_each_voice_gets_the_text_only_as_data(voice, platform, program, wanted):
    made = voice(platform, program, "Anna")
    made.speaker.say(HOSTILE)
    ((arguments, text, named),) = made.heard(1)
    assert wanted in " ".join(arguments)
    assert not any(part in " ".join(arguments) for part in ("touch", "InputEncoding"))
    assert text == " !-!QUIT [ [ [rate 999]]  [2J $(touch x) -w é\n"
    assert named == ("Anna" if program == "powershell" else None)


def test_messages_queue_and_an_urgent_one_goes_first(voice, tmp_path):
    made = voice()
    made.speaker.say("long")
    made.heard(1)
    for text, urgency in [("second", Urgency.MESSAGE), ("cue", Urgency.CUE), ("help", Urgency.URGENT)]:
        made.speaker.say(text, urgency)
    made.heard(3)
    (tmp_path / "done").touch()
    assert [text.strip() for _, text, _ in made.heard(4)] == ["long", "help", "long", "second"]
    assert made.failures == []


def test_an_urgent_phrase_waits_for_no_reply_and_a_cue_for_no_one_else(voice, tmp_path):
    made = voice()
    made.speaker.say("long", Urgency.REPLY)
    made.heard(1)
    for text, urgency in [("help", Urgency.URGENT), ("old", Urgency.CUE), ("come", Urgency.CALL), ("new", Urgency.CUE)]:
        made.speaker.say(text, urgency)
    made.heard(3)
    (tmp_path / "done").touch()
    assert [text.strip() for _, text, _ in made.heard(5)] == ["long", "help", "long", "come", "new"]


@pytest.mark.skipif(not PS, reason="needs a shell and ps")
def test_a_voice_that_is_a_script_is_interrupted_whole(voice, tmp_path):
    script = tmp_path / "script"
    script.write_text("#!/bin/sh\nread -r text\necho $text | espeak-ng\n")
    script.chmod(0o755)
    made = voice(speech_command=str(script))
    speaker = made.speaker
    speaker.say("long")
    made.heard(1)
    group = speaker._speech._speech.process.pid
    speaker.say("help", Urgency.URGENT)
    assert [text.strip() for _, text, _ in made.heard(3)] == ["long", "help", "long"]
    running = subprocess.run([PS, "-e", "-o", "pgid=,stat="], capture_output=True, text=True, check=True).stdout
    assert not re.search(rf"(?m)^ *{group} +[^Z ]", running)
    assert made.failures == []


def test_stopping_spd_say_silences_no_other_program(voice):
    made = voice(program="spd-say")
    made.speaker.say("long")
    made.heard(1)
    assert made.speaker.stop() == ["long"]
    assert made.heard(2)[1][0] == ["--priority", "text", " "]


@pytest.mark.parametrize(("speed", "rate"), [(175, "0"), (350, "6"), (88, "-6")])
def test_windowss_rate_is_logarithmic(voice, speed, rate):
    voice("win32", "powershell")
    assert dict(system.system_voices("", speed, "en")[0].environment)["SPELLCHAN_RATE"] == rate


def test_a_voice_that_hangs_gives_way_to_another_and_is_then_tried_last(voice):
    made = voice(speech_command=shlex.join([sys.executable, "-c", "import time; time.sleep(600)"]))
    made.speaker.say("Tea.")
    ring_next(made.clock)
    made.rest()
    made.speaker.say("A message with many more words than that one.")
    made.rest()
    assert [outcome.was_said for outcome in made.outcomes] == [True, True]
    assert "did not finish in 6 seconds" in made.outcomes[0].trouble
    assert len(made.heard(2)) == 2


@pytest.mark.parametrize(
    ("settings", "trouble"),
    [
        ({}, ""),
        ({"speech_command": "no-such-voice --stdin"}, "the speech command no-such-voice was not found"),
        ({"speech_command": "say 'hello"}, "the speech command cannot be read (No closing quotation)"),
        ({"name": "en_US-john-medium"}, "the voice en_US-john-medium is not installed"),
        ({"program": "other"}, "no voice is installed. Install espeak-ng, or run `spellchan voice install`"),
    ],
)
def test_a_missing_voice_is_known_before_anything_is_said(voice, settings, trouble):
    assert voice(**settings).voices.trouble() == trouble


def test_no_sound_device_is_said_plainly(voice, monkeypatch):
    monkeypatch.setenv("COMPLAINT", "ALSA lib pcm.c:2666: Unknown PCM default\nerror: No such file or directory\n")
    made = voice()
    made.speaker.say("Hello")
    made.heard(1)
    made.rest()
    assert "no sound device" in made.failures[0]


@pytest.mark.skipif(not shutil.which("espeak-ng"), reason="needs espeak-ng")
def test_real_espeak_spells_out_what_it_would_take_for_phonemes(tmp_path):
    def seconds(data, name=""):
        subprocess.run(
            [*system.system_voices(name, 175, "en")[0].command, "-w", tmp_path / "said.wav"], input=data, check=True
        )
        with wave.open(str(tmp_path / "said.wav")) as sound:
            return sound.getnframes() / sound.getframerate()

    assert seconds(as_data("[[bcdfg]]").encode()) > 1.3 * seconds(b"[[bcdfg]]")
    assert all(seconds(b"Hi", name) > 0.3 for name in list(system.system_titles())[:2])
    assert system.system_titles()["en-gb+f3"] == "British woman"
