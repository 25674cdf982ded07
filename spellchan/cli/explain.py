"""Show the candidates for each doubtful word, and how they scored.

edits        of the letters; or, where that is the likelier route, how the two words sound
channel      log P(what was typed | the candidate), by letters and by sound
language     log P(the candidate and the next two words | the words before)
deep         with --deep, the pretrained model's log probability, for the candidates that it was asked about
probability  that the candidate was meant, given these and all the other evidence

example:
  spellchan explain "I think their is a resturant nearby."
"""

import argparse

from spellchan.channel.alignment import Edit
from spellchan.cli.console import table
from spellchan.cli.options import add_capitals, add_count, add_deep, add_model, add_preset, language_for
from spellchan.correction.explanation import Explanation, Reason, explain, foreign_sentences_in
from spellchan.correction.policy import AUTO, Policy, preset_named
from spellchan.documents.checker import model_in, require_deep_reading
from spellchan.documents.sections import check_whole, silenced_in
from spellchan.markup.syntaxes import PLAIN
from spellchan.model.model import Model
from spellchan.text.display import printable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("text", metavar="TEXT", nargs="+")
    add_count(parser)
    add_capitals(parser)
    add_deep(parser)
    add_preset(parser)
    add_model(parser)


def run(options: argparse.Namespace) -> int:
    text, blocks = " ".join(options.text), []
    model = model_in(language_for(options, text), options.model)
    policy = preset_named(options.preset or AUTO, deep=options.deep, capitals=options.capitals)
    if options.deep:
        require_deep_reading(model)
    for explanation in _explanations(text, model, policy):
        reasons = sorted([explanation.typed, *explanation.candidates[: options.count]], key=lambda r: -r.probability)
        rows = [["candidate", "edits", "channel", "language", "probability"], *map(_row, reasons)]
        if options.deep:
            deep = ["deep", *("-" if reason.deep is None else f"{reason.deep:.1f}" for reason in reasons)]
            rows = [[*row[:-1], cell, row[-1]] for row, cell in zip(rows, deep, strict=True)]
        title = f"{printable(explanation.typed.text)} (character {explanation.start + 1})"
        if explanation.caveat:
            title += f": {explanation.caveat}"
        blocks.append(f"{title}\n{table(rows, text_columns=2, indent='  ')}")
    blocks += [f"Passed over as another language: {printable(each)}" for each in foreign_sentences_in(text, model)]
    print("\n\n".join(blocks) or "No doubtful words.")
    return 0


def _explanations(text: str, model: Model, policy: Policy) -> list[Explanation]:
    """Of what `check` finds, and of what it would find but for a caveat."""
    findings, silenced = check_whole(text, PLAIN, model, policy).findings, silenced_in(text, PLAIN, model)
    return [
        each
        for each in explain(text, model, policy)
        if any(found.start <= each.start < found.end for found in findings)
        or (each.caveat and not silenced[each.start])
    ]


def _row(reason: Reason) -> list[str]:
    edits = ", ".join(map(_describe, reason.edits)) or "as typed"
    if reason.route:
        said, heard = reason.route
        edits = f"by ear: both /{said}/" if said == heard else f"by ear: /{heard}/ for /{said}/"
    return [reason.text, edits, f"{reason.channel:.1f}", f"{reason.language:.1f}", f"{max(reason.probability, 0):.3f}"]


def _describe(edit: Edit) -> str:
    intended, typed = (letters.replace(" ", "space") for letters in edit)
    if not typed:
        return f"{intended} left out"
    return f"{typed} for {intended}" if intended else f"extra {typed}"
