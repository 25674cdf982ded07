"""What the server does about each message."""

import contextlib
import logging
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future
from functools import cache, partial
from pathlib import Path
from typing import Any, BinaryIO

from lsprotocol import types
from pygls.capabilities import ServerCapabilitiesBuilder
from pygls.exceptions import JsonRpcInvalidParams, JsonRpcInvalidRequest, JsonRpcServerNotInitialized
from pygls.lsp.server import LanguageServer

import spellchan
from spellchan.documents.sections import prose_for
from spellchan.editors.lsp import offers
from spellchan.editors.lsp.buffers import Buffer, Version, path_of
from spellchan.editors.lsp.checking import Checking
from spellchan.editors.lsp.notices import Notices
from spellchan.editors.lsp.options import Options
from spellchan.editors.lsp.positions import Positions
from spellchan.editors.lsp.watchers import Watchers
from spellchan.editors.lsp.wire import Writer, listen
from spellchan.editors.settings import add_personal_words, allow_in_project
from spellchan.errors import SpellchanError
from spellchan.languages import ENGLISH
from spellchan.markup.mask import MarkupError
from spellchan.markup.syntaxes import TEXT
from spellchan.model.model import Model
from spellchan.prediction.predictor import Predictor
from spellchan.results import Finding

_COMPLETIONS, _MOST_WITH_ACTIONS, _MOST_SHOWN = 5, 5, 2000
_SECTION = "spellchan"  # of the editor's settings


class Server:
    def __init__(self, language: str | None = None) -> None:
        self._lsp = lsp = LanguageServer("spellchan", spellchan.__version__)
        self._notices = Notices(self._warn)
        self._checking = Checking(self._show, self._notices)
        self._buffers = self._checking.buffers
        self._showing = threading.RLock()  # so that no edit comes between looking at a version and sending for it
        self._watchers, self._first_options = Watchers(lsp), Options(language=language)
        self._encoding, self._takes_versions = "utf-16", False
        self._has_begun = self._has_ended = False
        kinds = types.CodeActionOptions([offers.QUICK_FIX, offers.FIX_ALL])
        features: list[tuple[str, Callable[[Any], object], object]] = [
            (types.INITIALIZE, self._initialize, None),
            (types.INITIALIZED, self._initialized, None),
            (types.SHUTDOWN, self._shut_down, None),
            (types.TEXT_DOCUMENT_DID_OPEN, self._open, None),
            (types.TEXT_DOCUMENT_DID_CHANGE, self._change, None),
            (types.TEXT_DOCUMENT_DID_CLOSE, self._close, None),
            (types.TEXT_DOCUMENT_DID_SAVE, self._save, None),
            (types.WORKSPACE_DID_CHANGE_WATCHED_FILES, self._files_changed, None),
            (types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS, self._folders_changed, None),
            (types.WORKSPACE_DID_CHANGE_CONFIGURATION, self._configuration_changed, None),
            (types.TEXT_DOCUMENT_CODE_ACTION, self._actions, kinds),
            (types.TEXT_DOCUMENT_COMPLETION, self._complete, types.CompletionOptions()),
        ]
        for name, handler, options in features:
            lsp.feature(name, options)(partial(handler))  # pygls marks its handlers, and a method takes no marks
        for name in (types.TEXT_DOCUMENT_DID_OPEN, types.TEXT_DOCUMENT_DID_CHANGE, types.TEXT_DOCUMENT_DID_CLOSE):
            del lsp.protocol.fm.builtin_features[name]  # we keep the texts ourselves
        lsp.command(offers.ALLOW)(partial(self._allow))
        lsp.command(offers.ADD)(partial(self._add))

    def serve(self, requests: BinaryIO, answers: BinaryIO) -> int:
        logging.getLogger("pygls").setLevel(logging.CRITICAL)  # its logs have tracebacks, and the user's text
        sys.setswitchinterval(0.001)  # by default a quick check would wait 5 ms for each turn
        try:
            listen(requests, self._lsp.protocol, Writer(answers), self._admit)
        except SystemExit as stop:
            return stop.code if isinstance(stop.code, int) else 1
        return 0

    def _admit(self, method: str) -> None:
        if method == types.EXIT:
            return
        if self._has_ended:
            raise JsonRpcInvalidRequest("The server has been shut down.")
        if self._has_begun and method == types.INITIALIZE:
            raise JsonRpcInvalidRequest("The server has been initialized already.")
        if not self._has_begun and method != types.INITIALIZE:
            raise JsonRpcServerNotInitialized("The first request must be initialize.")

    def _initialize(self, params: types.InitializeParams) -> None:
        encoding = ServerCapabilitiesBuilder.choose_position_encoding(params.capabilities)
        self._encoding = getattr(encoding, "value", encoding)
        edits = params.capabilities.workspace and params.capabilities.workspace.workspace_edit
        self._takes_versions = bool(edits and edits.document_changes)
        self._first_options = self._first_options.updated(params.initialization_options, self._notices.tell)
        self._checking.configure(self._first_options)
        self._folders_changed(params)
        self._has_begun = True

    def _initialized(self, params: object) -> None:
        workspace = self._lsp.client_capabilities.workspace
        if workspace and workspace.did_change_configuration and workspace.did_change_configuration.dynamic_registration:
            asked = types.Registration(_SECTION, types.WORKSPACE_DID_CHANGE_CONFIGURATION, {"section": _SECTION})
            self._lsp.client_register_capability(types.RegistrationParams([asked]))  # or VS Code tells of no change
        with self._showing:
            self._watchers.include()
        self._ask_for_options()

    def _shut_down(self, params: object) -> None:
        with self._showing:
            self._has_ended = True
            self._buffers.clear()  # which ends their checks

    def _configuration_changed(self, params: types.DidChangeConfigurationParams) -> None:
        if isinstance(params.settings, dict) and _SECTION in params.settings:
            self._configure(params.settings[_SECTION])
        else:
            self._ask_for_options()

    def _ask_for_options(self) -> None:
        def answered(answer: Future[Any]) -> None:
            if not (answer.cancelled() or answer.exception()):
                self._configure(next(iter(answer.result() or ()), None))

        if (workspace := self._lsp.client_capabilities.workspace) and workspace.configuration:
            asked = types.ConfigurationParams([types.ConfigurationItem(section=_SECTION)])
            self._lsp.workspace_configuration(asked).add_done_callback(answered)

    def _configure(self, given: object) -> None:
        self._checking.configure(self._first_options.updated(given, self._notices.tell))

    def _folders_changed(self, params: object) -> None:
        workspace = self._lsp.workspace
        uris = [folder.uri for folder in workspace.folders.values()] or [workspace.root_uri or ""]
        self._checking.folders = [path_of(uri, Path.cwd()) for uri in uris if uri.startswith("file:")]
        self._checking.read_workspace()

    def _files_changed(self, params: object) -> None:
        self._checking.reconsider()
        self._checking.read_workspace()

    def _open(self, params: types.DidOpenTextDocumentParams) -> None:
        item, root = params.text_document, next(iter(self._checking.folders), Path.cwd())
        version = Version(item.version, Positions(item.text, self._encoding))
        with self._showing:
            self._buffers[item.uri] = buffer = Buffer(item.uri, path_of(item.uri, root), item.language_id, version)
        self._checking.edited(buffer, at_once=True)

    def _change(self, params: types.DidChangeTextDocumentParams) -> None:
        if buffer := self._buffers.get(params.text_document.uri):
            with self._showing:
                buffer.change(params.text_document.version, list(params.content_changes), self._encoding)
            self._checking.edited(buffer)

    def _save(self, params: types.DidSaveTextDocumentParams) -> None:
        if buffer := self._buffers.get(params.text_document.uri):
            with self._showing:
                shown, buffer.shown, buffer.typed = buffer.shown, None, range(0)
                if shown:
                    self._show(buffer, *shown)
        self._files_changed(params)

    def _close(self, params: types.DidCloseTextDocumentParams) -> None:
        with self._showing:
            if buffer := self._buffers.pop(params.text_document.uri, None):
                self._lsp.text_document_publish_diagnostics(types.PublishDiagnosticsParams(buffer.uri, []))

    def _actions(self, params: types.CodeActionParams) -> list[types.CodeAction]:
        if not (buffer := self._buffers.get(params.text_document.uri)):
            return []
        version, (settings, live) = buffer.version, self._checking.opened(buffer)
        making = offers.Actions(buffer.uri, version, takes_versions=self._takes_versions)
        findings, least, only = self._findings(buffer), settings.rules.policy.min_confidence, params.context.only

        def is_asked_for(kind: str) -> bool:
            return not only or any(f"{kind}.".startswith(f"{each}.") for each in only)

        start, end = map(version.offset_of, (params.range.start, params.range.end))
        here = [finding for finding in findings if finding.start <= end and start <= finding.end][:_MOST_WITH_ACTIONS]
        here = here if is_asked_for(offers.QUICK_FIX) else []
        actions = [action for finding in here for action in making.for_one(finding, least)]
        # Editors hide a source action from the menu at a word, so there it is a quick fix.
        kind = offers.QUICK_FIX if actions else offers.FIX_ALL
        if not live or live.syntax.hazard or not is_asked_for(kind):
            return actions
        # A menu, which is asked for at each move of the cursor, waits for no deep reading. Fixing on save does.
        is_quick = not live.policy.deep and any(finding.confidence >= least for finding in findings)
        is_due = buffer.ready_verdict(version) or is_quick or (only and kind == offers.FIX_ALL)
        if is_due and (sure := self._checking.verdict(buffer, version, deeply=True).sure):
            actions.append(making.for_all(sure, kind))
        return actions

    def _findings(self, buffer: Buffer) -> list[Finding]:
        version, shown = buffer.version, buffer.shown
        if shown and shown[0] is version:
            return shown[1]
        return self._checking.verdict(buffer, version, deeply=False).findings

    def _complete(self, params: types.CompletionParams) -> types.CompletionList | None:
        if not (self._checking.options.completion and (buffer := self._buffers.get(params.text_document.uri))):
            return None
        version, (settings, live) = buffer.version, self._checking.opened(buffer)
        offset = version.offset_of(params.position)
        if not live or live.syntax.hazard:
            return None
        before = version.text[:offset]
        if live.syntax.name != TEXT:
            try:  # a stand-in for the next letter shows whether that would be prose
                prose = prose_for(settings.model, f"{before}x{version.text[offset:]}", live.syntax)
            except MarkupError:
                return None
            place = int(prose.places.searchsorted(offset))
            if prose.text[place : place + 1] != "x" or prose.places[place] != offset:
                return None
            before = prose.text[:place]
        return offers.completions(version, offset, _predictor_of(settings.model).predict(before, _COMPLETIONS))

    def _allow(self, *arguments: object) -> None:
        uri, word = _uri_and_word(arguments)
        if buffer := self._buffers.get(uri):
            folder = next(filter(buffer.path.is_relative_to, self._checking.folders), buffer.path.parent)
            self._storing(partial(allow_in_project, buffer.path, folder, word))

    def _add(self, *arguments: object) -> None:
        uri, word = _uri_and_word(arguments)
        buffer = self._buffers.get(uri)
        language = self._checking.opened(buffer)[0].model.lexicon.language if buffer else ENGLISH
        self._storing(partial(add_personal_words, [word], language))

    def _storing(self, store: Callable[[], None]) -> None:
        try:
            store()
        except (SpellchanError, OSError) as error:
            self._notices.tell(str(error), again=True)
        self._checking.reconsider()

    def _show(self, buffer: Buffer, version: Version, findings: list[Finding]) -> None:
        settings = self._checking.opened(buffer)[0]
        least = settings.rules.policy.min_confidence
        diagnostics = [(finding, offers.diagnostic(version, finding, least)) for finding in findings[:_MOST_SHOWN]]
        with self._showing, contextlib.suppress(BrokenPipeError):
            is_current = buffer.version is version and self._buffers.get(buffer.uri) is buffer
            if is_current and buffer.shown != (version, findings):
                buffer.shown = version, findings
                self._watchers.include(path.name for path in settings.sources)
                marks = [diagnostic for finding, diagnostic in diagnostics if not buffer.is_being_typed(finding)]
                params = types.PublishDiagnosticsParams(buffer.uri, marks, version.number)
                self._lsp.text_document_publish_diagnostics(params)

    def _warn(self, problem: str) -> None:
        self._lsp.window_show_message(types.ShowMessageParams(types.MessageType.Warning, f"spellchan: {problem}"))


def _uri_and_word(arguments: tuple[object, ...]) -> tuple[str, str]:
    """Some editors list a server's commands, and run them without arguments."""
    match arguments:
        case str(uri), str(word) if word.strip():
            return uri, word
    raise JsonRpcInvalidParams("This command takes a document and a word: choose it among the word's code actions.")


@cache
def _predictor_of(model: Model) -> Predictor:
    return Predictor(model)
