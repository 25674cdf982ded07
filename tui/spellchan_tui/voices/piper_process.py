"""Usage: piper_process MODEL. The only module that imports Piper; the app talks to it through pipes.

Each line of input is an order in JSON: `{"pace", "speaker", "phrases"}` to make those ready, or `{"say", "number"}`,
which ends whatever is being said. Each saying is answered by `[number]` once it sounds, and then by
`[number, failure or null]`. It ends with its input.
"""

import json
import os
import re
import sys
import threading
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import onnxruntime
from piper import PiperConfig, PiperVoice, SynthesisConfig

from spellchan.workers import cores
from spellchan_tui.voices.playback import NoSoundError, play
from spellchan_tui.voices.voice import NO_SOUND

_MOST_THREADS = 4
_PART = re.compile(r"(?s).{1,300}(?:[.!?]\s|\Z)|.{1,300}\s|.{1,300}")  # a sentence's memory grows as its square
_QUIET, _LEAD_IN, _PAUSE = 0.01, 0.02, 0.2  # a share of full volume; seconds before a sentence, and after one
_SHORT = 40  # characters of a word or a cue, which may well be said again
_MOST_KEPT = 300


class _Manner(NamedTuple):
    pace: float = 1.0
    speaker: int | None = None


class _Session:
    """Piper's own cannot be interrupted in the middle of a sentence, and takes every core from the typing."""

    def __init__(self, model: Path) -> None:
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = min(max(cores() - 1, 1), _MOST_THREADS)
        options.add_session_config_entry("session.intra_op.allow_spinning", "0")
        self._session = onnxruntime.InferenceSession(str(model), options, providers=["CPUExecutionProvider"])
        self._running = onnxruntime.RunOptions()

    def run(self, outputs: Any, inputs: Any) -> Any:
        return self._session.run(outputs, inputs, self._running)

    def interrupt(self) -> None:
        running, self._running = self._running, onnxruntime.RunOptions()
        running.terminate = True


class _Synthesiser:
    def __init__(self, model: Path) -> None:
        self._session, config = _Session(model), json.loads(Path(f"{model}.json").read_bytes())
        self._piper = PiperVoice(self._session, PiperConfig.from_dict(config))
        self._manner, self._stopped, self._device = _Manner(), threading.Event(), threading.Lock()
        self._ready: dict[tuple[str, _Manner], list[bytes]] = {}
        self._answers = os.fdopen(os.dup(1), "w", buffering=1)
        os.dup2(2, 1)  # whatever a library prints must not be taken for an answer

    def prepare(self, manner: _Manner, phrases: list[str]) -> None:
        self._manner = manner
        threading.Thread(target=self._make_ready, args=(phrases, manner), daemon=True).start()

    def say(self, text: str, number: int) -> None:
        self._stopped.set()
        self._session.interrupt()
        self._stopped = stopped = threading.Event()
        if text:
            threading.Thread(target=self._speak, args=(text, number, stopped), daemon=True).start()

    def sounds_of(self, text: str, stopped: threading.Event | None = None) -> Iterator[bytes]:
        """A sentence at a time."""
        rate, config = self._piper.config.sample_rate, self._piper.config
        manner, pause = SynthesisConfig(self._manner.speaker, config.length_scale / self._manner.pace), b""
        for sentence in (each for part in _PART.findall(text) for each in self._piper.synthesize(part, manner)):
            if stopped and stopped.is_set():
                return
            start = max(int(np.argmax(abs(sentence.audio_float_array) > _QUIET)) - int(_LEAD_IN * rate), 0)
            yield pause + sentence.audio_int16_array[start:].tobytes()
            pause = bytes(2 * int(_PAUSE * rate))

    def _make_ready(self, phrases: list[str], manner: _Manner) -> None:
        while manner == self._manner and (lacking := [text for text in phrases if (text, manner) not in self._ready]):
            with self._device:  # it waits for whatever is being said
                pass
            turn = self._stopped
            try:
                self._ready[lacking[0], manner] = list(self.sounds_of(lacking[0]))
            except Exception:  # the runtime's errors have no narrower base
                if turn is self._stopped:  # else it was only interrupted
                    return

    def _speak(self, text: str, number: int, stopped: threading.Event) -> None:
        key, failure = (text, self._manner), None
        try:
            if key not in self._ready and len(text) <= _SHORT and len(self._ready) < _MOST_KEPT:
                self._ready[key] = list(self.sounds_of(text))
            with self._device:
                if not stopped.is_set():
                    parts = self._announced(self._ready.get(key) or self.sounds_of(text, stopped), number)
                    play(parts, self._piper.config.sample_rate, stopped)
        except NoSoundError:
            failure = NO_SOUND
        except Exception as error:
            failure = f"the natural voice stopped ({str(error)[:80]})"
        self._answers.write(json.dumps([number, failure]) + "\n")

    def _announced(self, parts: Iterable[bytes], number: int) -> Iterator[bytes]:
        for place, part in enumerate(parts):
            yield part
            if not place:  # the device has taken it, and is running
                self._answers.write(json.dumps([number]) + "\n")


def main() -> None:
    synthesiser = _Synthesiser(Path(sys.argv[1]))
    list(synthesiser.sounds_of("A."))  # the first is slow, and shows that the voice works
    for order in map(json.loads, sys.stdin):
        if "say" in order:
            synthesiser.say(order["say"], order["number"])
        elif order:
            synthesiser.prepare(_Manner(order["pace"], order["speaker"]), order["phrases"])
    os._exit(0)  # the runtime aborts if it is torn down in the middle of a sentence


if __name__ == "__main__":
    main()
