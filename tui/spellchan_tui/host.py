"""What the assistant is handed in a terminal: real time, threads, sound and the clipboard."""

import asyncio
import sys
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial

from textual.app import App

from spellchan.assistant.clock import Clock
from spellchan.assistant.host import Done, Host, Lane, Result
from spellchan.hub.extras import run_apart
from spellchan.model.model import Model, packaged
from spellchan_tui.terminal.clipboard import copy_to_system
from spellchan_tui.voices.chime import chime
from spellchan_tui.voices.choice import SystemVoices

_INSTALL = [sys.executable, "-P", "-m", "spellchan.deep.install"]


class Pulse:
    """It keeps a clock to the real time. `later` queues a call for the event loop, from any thread."""

    def __init__(self, later: Callable[[Callable[[], object]], object], draw: Callable[[], object]) -> None:
        self.clock, self._later, self._draw = Clock(time.monotonic()), later, draw
        self._timer: asyncio.TimerHandle | None = None
        self._has_stopped = False

    def run(self, action: Callable[[], Result]) -> Result:
        self.clock.now = time.monotonic()
        result = action()
        self._draw()
        if self._timer:
            self._timer.cancel()
        if (due := self.clock.next_due) is not None:
            self._timer = asyncio.get_running_loop().call_later(due - time.monotonic(), self.post, self.clock.ring)
        return result

    def post(self, action: Callable[..., object], *arguments: object) -> None:
        """From any thread."""
        if not self._has_stopped:
            self._later(lambda: self._has_stopped or self.run(partial(action, *arguments)))

    def stop(self) -> None:
        self._has_stopped = True


class TerminalHost(Host):
    voices: SystemVoices

    def __init__(self, app: App[None], pulse: Pulse, language: str, in_sight: Callable[[], tuple[int, int]]) -> None:
        super().__init__(pulse.clock, SystemVoices(language, pulse.post))
        self._app, self._post, self._in_sight = app, pulse.post, in_sight
        self._lanes = {lane: ThreadPoolExecutor(1) for lane in Lane}
        self.install_depth, self.model_for = self._install_depth, self._model_for
        sys.setswitchinterval(0.0001)  # by default a key would wait 5 ms each time that a thread has its turn

    def work(self, lane: Lane, job: Callable[[], Result], then: Callable[[Callable[[], Result]], object]) -> None:
        def deliver(done: Future[Result]) -> None:
            failure = done.exception()
            with suppress(*[type(failure)] if failure else []):  # someone's only voice must outlive a failed check
                then(done.result)

        self._lanes[lane].submit(job).add_done_callback(partial(self._post, deliver))

    def chime(self, tell: Callable[[bool], object]) -> None:
        self._app.bell()
        chime(partial(self._post, tell))

    def in_sight(self) -> tuple[int, int]:
        return self._in_sight()

    def copy(self, text: str) -> None:
        self._app.copy_to_clipboard(text)
        copy_to_system(text)

    def quit(self) -> None:
        self._app.exit()

    def close(self) -> None:
        """It waits, since the deep model's runtime aborts the process if that ends in the middle of an answer."""
        self.voices.close()
        for lane in self._lanes.values():
            lane.shutdown(cancel_futures=True)

    def _model_for(self, code: str) -> Model:
        model = Model.read(packaged(code))
        self.voices.language = code
        return model

    def _install_depth(self, done: Done) -> None:
        """In a process that outlives the app."""
        run_apart(_INSTALL, partial(self._post, done))
