"""With a voice from the hub, and a sound server of the tests' own as the device."""

import os
import shutil
import subprocess
import sys
import time
from queue import SimpleQueue

import numpy as np
import pytest

from spellchan.assistant.clock import Clock
from spellchan.assistant.speaking.speaker import Speaker
from spellchan.assistant.stored.settings import Settings
from spellchan_tui.voices import shelf, system
from spellchan_tui.voices.choice import SystemVoices
from spellchan_tui.voices.natural import Natural
from spellchan_tui.voices.programs import OwnCommand

NAME, RATE = "en_US-ljspeech-medium", 22_050


def until(condition):
    for _ in range(6000):
        if condition():
            return
        time.sleep(0.01)
    pytest.fail("It never happened")


@pytest.fixture(scope="session")
def downloaded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("voice")
    command, settings = [sys.executable, "-m", "spellchan", "voice", "install"], {"SPELLCHAN_HOME": folder}
    done = subprocess.run(command, env=os.environ | settings, capture_output=True, text=True, check=True)
    assert ("uses the network" in done.stderr, "public domain" in done.stdout) == (True, True)
    return folder / "voices" / NAME


@pytest.fixture
def speaking(downloaded, home, monkeypatch):
    """Says a text, and gives the outcome. The system's voice always succeeds."""
    shutil.copytree(downloaded, home / "voices" / NAME)
    monkeypatch.setattr(system, "_installed_programs", lambda: ["any"])
    monkeypatch.setattr(system, "_voice_of", lambda *_: OwnCommand("true"))
    posted, outcomes = SimpleQueue(), []
    voices = SystemVoices("en", lambda *call: posted.put(call))
    speaker = Speaker(Clock(), voices, outcomes.append)

    def say(text, *, meanwhile=lambda: None, **settings):
        voices.follow(Settings(**settings), ["Yes."])
        speaker.say(text)
        meanwhile()
        while speaker.saying:
            function, *arguments = posted.get(timeout=60)
            function(*arguments)
        return outcomes.pop() if outcomes else None

    say.voices, say.speaker = voices, speaker
    yield say
    voices.close()


@pytest.fixture
def heard(tmp_path, monkeypatch):
    """Gives the samples from the first sound to the last that have reached the device since it was last asked."""
    if not shutil.which("pulseaudio"):
        pytest.skip("needs PulseAudio")
    socket, recording = tmp_path / "p", tmp_path / "sound"
    monkeypatch.setenv("PULSE_SERVER", f"unix:{socket}")
    modules = ["-L", "module-null-sink", "-L", f"module-native-protocol-unix socket={socket} auth-anonymous=1"]
    own = os.environ | {"HOME": str(tmp_path), "XDG_RUNTIME_DIR": str(tmp_path)}
    server = subprocess.Popen(["pulseaudio", "-n", "--exit-idle-time=-1", "--use-pid-file=no", *modules], env=own)
    until(socket.exists)
    form = ["--device=null.monitor", f"--rate={RATE}", "--channels=1", "--latency-msec=20", "--raw"]
    recorder = subprocess.Popen(["parec", *form, recording])
    until(lambda: recording.exists() and recording.stat().st_size)
    with recording.open("rb") as file:

        def heard():
            size = recording.stat().st_size
            until(lambda: recording.stat().st_size > size + RATE // 2)
            samples = np.frombuffer(file.read((recording.stat().st_size - file.tell()) // 2 * 2), "<i2") / 32768
            loud = np.flatnonzero(abs(samples) > 0.02)
            return samples[loud[0] : loud[-1]] if len(loud) else samples[:0]

        yield heard
    for process in (recorder, server):
        process.kill()
        process.wait()


@pytest.mark.weights
def test_speech_reaches_the_device_at_the_speed_that_is_set(heard, speaking):
    seconds, sentence = {}, "Could you open the window, please?"
    for text, speed in [("Yes.", 175), (sentence, 175), (sentence, 100)]:
        assert speaking(text, speech_speed=speed)[1:] == (True, "")
        samples = heard()
        power = abs(np.fft.rfft(samples)) ** 2
        pitches = np.fft.rfftfreq(len(samples), 1 / RATE)
        assert power[(pitches > 120) & (pitches < 1200)].sum() > 0.25 * power.sum()  # noise would have a tenth there
        seconds[text, speed] = len(samples) / RATE
    assert 0.15 < seconds["Yes.", 175] < seconds[sentence, 175] < 0.85 * seconds[sentence, 100]


@pytest.mark.weights
def test_it_stops_at_once_and_speaks_again(heard, speaking):
    def stop():
        until(lambda: len(heard()))
        assert speaking.speaker.stop()

    assert speaking("This goes on and on for a long time. " * 50, meanwhile=stop) is None
    until(lambda: not len(heard()))
    assert (speaking("No.").was_said, len(heard()) > 0) == (True, True)


@pytest.mark.weights
def test_if_it_dies_the_system_takes_over_and_it_is_started_again(heard, speaking):
    def kill():
        until(lambda: len(heard()))
        speaking.voices.natural._process.kill()

    _, was_said, trouble = speaking("This goes on and on for a long time. " * 50, meanwhile=kill)
    assert (was_said, "the natural voice stopped" in trouble) == (True, True)
    assert speaking("Yes.")[1:] == (True, "")


@pytest.mark.weights
def test_ones_own_voice_is_installed_listed_and_removed(downloaded, run, tmp_path):
    for suffix in (".onnx", ".onnx.json"):
        shutil.copy(downloaded / f"voice{suffix}", tmp_path / f"mine{suffix}")
    assert "Installed: mine" in run("voice", "install", "mine.onnx").out
    assert "already installed" in run("voice", "install", "mine.onnx").err
    assert (SystemVoices("en", print).titles()["mine"], "your own file" in run("voice", "list").out) == (
        "mine, natural",
        True,
    )
    assert (run("voice", "remove", "mine").returncode, shelf.installed()) == (0, [])
    assert "it has en_US-john-medium" in run("voice", "install", "en_US-jon-medium").err


def test_a_voice_with_several_speakers_lets_one_be_chosen(run, monkeypatch):
    (folder := shelf.voices_folder() / "choir").mkdir(parents=True)
    shelf.write_manifest(folder, "Choir", "mine")
    (folder / shelf.CONFIG).write_text('{"speaker_id_map": {"alto": 0, "bass": 7}}')
    assert "choir has: alto, bass" in run("voice", "list").out
    orders, voices = [], SystemVoices("en", print)
    monkeypatch.setattr(Natural, "_launch", lambda voice: orders.append(voice._manner))
    for speaker in ("bass", "tenor"):
        voices.follow(Settings(speaker=speaker), [])
    assert ([order["speaker"] for order in orders], voices.speakers()) == ([7, None], ["alto", "bass"])
    assert "no speaker called tenor" in voices.trouble()


def test_what_is_no_voice_is_refused_and_leaves_nothing(run, tmp_path):
    (tmp_path / "a.onnx").write_text("no model")
    assert "a.onnx.json: no such file" in run("voice", "install", "a.onnx").err
    (tmp_path / "a.onnx.json").write_text("{}")
    assert "no voice that Piper can speak with" in run("voice", "install", "a.onnx").err
    assert list(shelf.voices_folder().iterdir()) == []
    assert "no voice called .." in run("voice", "remove", "..").err
