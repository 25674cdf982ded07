"""Findings and predictions, in the protocol's terms."""

from lsprotocol import types

from spellchan.correction.report.reasons import note_on
from spellchan.editors.lsp.buffers import Version
from spellchan.prediction.context import word_begun
from spellchan.results import Finding, Suggestion
from spellchan.text.casing import hyphenated_like, plain
from spellchan.text.tokens import WORD

ALLOW, ADD, FIX_ALL = "spellchan.allow", "spellchan.add", "source.fixAll.spellchan"
QUICK_FIX = types.CodeActionKind.QuickFix.value
_IN_A_MESSAGE = 3  # suggestions


def diagnostic(version: Version, finding: Finding, min_confidence: float) -> types.Diagnostic:
    offers = ", ".join(each.text for each in finding.suggestions[:_IN_A_MESSAGE])
    is_confident = bool(offers) and finding.confidence >= min_confidence
    if is_confident:
        message = f"{plain(finding.word)} → {finding.suggestions[0].text}"
    else:
        message = f"{plain(finding.word)}: perhaps {offers}" if offers else f"{plain(finding.word)}: not a known word"
    message += f" ({note})" if (note := note_on(finding)) else ""
    severity = types.DiagnosticSeverity.Warning if is_confident else types.DiagnosticSeverity.Information
    place = version.range_of(finding.start, finding.end)
    return types.Diagnostic(place, message, severity, finding.kind, source="spellchan")


class Actions:
    """Each edit names its version, so that an editor applies it to no other."""

    def __init__(self, uri: str, version: Version, *, takes_versions: bool) -> None:
        self._uri, self._version, self._takes_versions = uri, version, takes_versions

    def for_one(self, finding: Finding, min_confidence: float) -> list[types.CodeAction]:
        about, word = [diagnostic(self._version, finding, min_confidence)], plain(finding.word)
        actions = [
            types.CodeAction(
                f"Change to “{suggestion.text}”",
                QUICK_FIX,
                about,
                is_preferred=place == 0 and finding.confidence >= min_confidence,
                edit=self._edit([(finding, suggestion)]),
            )
            for place, suggestion in enumerate(finding.suggestions)
        ]
        titles = {ALLOW: f"Allow “{word}” in this project"}
        if WORD.fullmatch(word):
            titles[ADD] = f"Add “{word}” to my words"
        for name, title in titles.items():
            actions.append(
                types.CodeAction(
                    title, QUICK_FIX, about, command=types.Command(title, name, arguments=[self._uri, word])
                )
            )
        return actions

    def for_all(self, sure: list[Finding], kind: str) -> types.CodeAction:
        edit = self._edit([(finding, finding.suggestions[0]) for finding in sure])
        return types.CodeAction(f"Fix all that is confident ({len(sure)})", kind, edit=edit)

    def _edit(self, changes: list[tuple[Finding, Suggestion]]) -> types.WorkspaceEdit:
        range_of = self._version.range_of
        edits = [
            types.TextEdit(range_of(finding.start, finding.end), hyphenated_like(finding.word, suggestion.text))
            for finding, suggestion in changes
        ]
        if not self._takes_versions:
            return types.WorkspaceEdit(changes={self._uri: edits})
        document = types.OptionalVersionedTextDocumentIdentifier(self._uri, self._version.number)
        return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(document, edits)])


def completions(version: Version, offset: int, words: list[Suggestion]) -> types.CompletionList:
    """In our order, and also those that forgive a mistyped start, which the editor's own filter would drop."""
    begun = word_begun(version.text[:offset])
    place = version.range_of(offset - len(begun), offset)
    items = [
        types.CompletionItem(
            word.text,
            kind=types.CompletionItemKind.Text,
            sort_text=f"{rank:02}",
            filter_text=begun or word.text,
            text_edit=types.TextEdit(place, word.text),
        )
        for rank, word in enumerate(words)
    ]
    return types.CompletionList(is_incomplete=True, items=items)
