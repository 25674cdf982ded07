"""When each open document is checked: quickly after an edit, exactly after a pause, and then deeply."""

import contextlib
import threading
import time
from collections.abc import Callable
from pathlib import Path

from spellchan.documents.live import LiveDocument, OvertakenError
from spellchan.documents.opening import in_its_project
from spellchan.documents.sections import Verdict
from spellchan.editors.lsp.buffers import Buffer, Version
from spellchan.editors.lsp.evidence import Evidence
from spellchan.editors.lsp.notices import Notices
from spellchan.editors.lsp.options import Options
from spellchan.editors.settings import InForce, baseline_for, in_force
from spellchan.errors import SpellchanError
from spellchan.markup.mask import MarkupError
from spellchan.results import Finding

LARGEST = 2_000_000  # characters
_SETTLING, _WATCHING = 0.5, 1.0  # seconds: from a quick check to the exact one; between looks at the settings


class Tasks:
    """A thread that runs each when it is due. A new task takes the place of one with the same key."""

    def __init__(self, failed: Callable[[Exception], None]) -> None:
        self._failed, self._changed = failed, threading.Condition()
        self._due: dict[object, tuple[float, Callable[[], None]]] = {}
        threading.Thread(target=self._work, daemon=True).start()

    def add(self, key: object, seconds: float, task: Callable[[], None]) -> None:
        with self._changed:
            self._due[key] = time.monotonic() + seconds, task
            self._changed.notify()

    def _work(self) -> None:
        while True:
            try:
                self._next()()
            except OvertakenError:
                pass
            except Exception as error:  # one document must not end the checking of all
                self._failed(error)

    def _next(self) -> Callable[[], None]:
        with self._changed:
            while True:
                key = min(self._due, key=lambda key: self._due[key][0], default=None)
                if key is not None and self._due[key][0] <= time.monotonic():
                    return self._due.pop(key)[1]
                self._changed.wait(None if key is None else self._due[key][0] - time.monotonic())


class Checking:
    """`show` gets findings, which may be for an old version by then."""

    def __init__(self, show: Callable[[Buffer, Version, list[Finding]], None], notices: Notices) -> None:
        self._show, self._notices, self._tell, self._evidence = show, notices, notices.tell, Evidence()
        self.buffers: dict[str, Buffer] = {}
        self.folders: list[Path] = []
        self.options = Options()
        self._quick, self._slow, self._reading = (Tasks(self._failed) for _ in range(3))
        self._has_shown = threading.Event()
        self._watch()

    def edited(self, buffer: Buffer, *, at_once: bool = False) -> None:
        self._quick.add(buffer, 0 if at_once else self.options.pause / 1000, lambda: self._check_quickly(buffer))

    def configure(self, options: Options) -> None:
        earlier, self.options = self.options, options
        if options.overrides != earlier.overrides:
            self.reconsider(all_of_them=True)

    def reconsider(self, *, all_of_them: bool = False) -> None:
        """Check again each document whose settings have changed."""
        for buffer in list(self.buffers.values()):
            with buffer.opening:  # it may be being opened with the old ones
                if not (buffer.settings and (all_of_them or buffer.settings.is_stale)):
                    continue
                buffer.settings = buffer.exact = buffer.shown = None
            self.edited(buffer, at_once=True)
            self.read_workspace()  # other files may belong to it now

    def read_workspace(self) -> None:
        def read() -> None:
            self._has_shown.wait()
            if self._evidence.read(self.folders, self.options.language):
                for buffer in list(self.buffers.values()):
                    self._check_later(buffer, 0)

        self._reading.add("workspace", 0, read)

    def opened(self, buffer: Buffer) -> tuple[InForce, LiveDocument | None]:
        """No document, if it is not to be checked."""
        with buffer.opening:
            if not (settings := buffer.settings):
                earlier, buffer.problems = buffer.problems, []
                settings = in_force(
                    buffer.path,
                    self.options.overrides,
                    buffer.problems.append,
                    may_deepen=True,
                    recognise=buffer.written_in,
                )
                rules, syntax = settings.rules, buffer.syntax()
                buffer.baseline = baseline_for(buffer.path, rules, buffer.problems.append)
                self._notices.replace(earlier, buffer.problems)
                if syntax:
                    syntax = in_its_project(syntax, buffer.path, rules)
                    buffer.live = LiveDocument(settings.model, rules.policy, settings.quick_policy, syntax)
                buffer.settings = settings
            if is_too_large := len(buffer.version.text) > LARGEST:
                self._tell(
                    f"{buffer.path.name} is too large to check as you type; `spellchan check` has no such limit."
                )
            return settings, None if is_too_large or settings.is_excluded else buffer.live

    def verdict(self, buffer: Buffer, version: Version, *, deeply: bool) -> Verdict:
        """The exact one. If it is not ready, it is worked out now."""
        return buffer.ready_verdict(version) or self._exactly(buffer, version, deeply=deeply)

    def _check_quickly(self, buffer: Buffer) -> None:
        version, (_, live) = buffer.version, self.opened(buffer)
        findings = []
        if live and not live.is_surveyed:
            findings = self._exactly(buffer, version, deeply=False, alone=True).findings
        elif live:
            with contextlib.suppress(MarkupError):  # it is half written
                findings = buffer.beyond_baseline(version, live.quickly(version.text))
        self._show(buffer, version, findings)
        self._has_shown.set()
        self._check_later(buffer, _SETTLING)

    def _check_later(self, buffer: Buffer, seconds: float) -> None:
        def check() -> None:
            version, (settings, live) = buffer.version, self.opened(buffer)
            if settings.recognised and settings.recognised is not buffer.written_in():  # a new file starts as English
                with buffer.opening:
                    buffer.settings = buffer.exact = buffer.shown = None
                self.edited(buffer, at_once=True)
                return
            try:
                verdict = self._exactly(buffer, version, deeply=True)
            except SpellchanError as error:
                if not (live and live.policy.deep):
                    raise
                self._tell(f"Going on without the deep reading: {error}")
                live.policy = settings.quick_policy
                verdict = self._exactly(buffer, version, deeply=False)
            if buffer.settings is settings:
                buffer.exact = version, verdict
                self._show(buffer, version, verdict.findings)

        self._slow.add(buffer, seconds, check)

    def _exactly(self, buffer: Buffer, version: Version, *, deeply: bool, alone: bool = False) -> Verdict:
        def is_wanted() -> bool:
            return buffer.version is version and self.buffers.get(buffer.uri) is buffer

        settings, live = self.opened(buffer)
        if live:
            is_inside = not alone and any(map(buffer.path.is_relative_to, self.folders))
            others = self._evidence.beside(buffer.path, settings.rules.model) if is_inside else None
            with contextlib.suppress(MarkupError):
                verdict = live.exactly(version.text, others, deeply=deeply, is_wanted=is_wanted)
                new, sure = buffer.beyond_baseline(version, verdict.findings), set(verdict.sure)
                return Verdict(new, [finding for finding in new if finding in sure])
        return Verdict([], [])

    def _watch(self) -> None:
        """Not every editor watches files, and none watches those outside the workspace."""
        self._quick.add("settings", _WATCHING, self._watch)
        self.reconsider()

    def _failed(self, error: Exception) -> None:
        self._tell(str(error) if isinstance(error, SpellchanError | OSError) else f"A check failed: {error!r}")
