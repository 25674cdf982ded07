"""LaTeX, through pylatexenc. The arguments of a command that is not listed here are left alone."""

import logging
import re
from typing import Any

from pylatexenc import latexwalker as nodes
from pylatexenc.macrospec import LatexContextDb, MacroSpec

from spellchan.errors import SpellchanError
from spellchan.markup.mask import DEEPEST_NESTING, Mask, TooDeepError, with_newlines

_RUNNING_TEXT = {
    "emph",
    "enquote",
    "mbox",
    "textbf",
    "textit",
    "textmd",
    "textrm",
    "textsc",
    "textsf",
    "textsl",
    "underline",
}
_OWN_TEXT = {
    *("abstract", "caption", "chapter", "footnote", "footnotetext", "frametitle", "marginpar", "paragraph", "part"),
    *("section", "subparagraph", "subsection", "subsubsection", "thanks", "title"),
}
_NO_TEXT = {"bf", "centering", "em", "index", "it", "label", "noindent", "small"}
_BREAKS = {"item", "par", "\\", "maketitle", "newpage", "usepackage", "documentclass", "bibitem"}
_PROSE_ENVIRONMENTS = re.compile(
    r"(abstract|acknowledge?ments?|appendi(x|ces)|block|center|columns?|corollary|definition|description|document"
    r"|enumerate|example|exercise|figure|flush(left|right)|frame|itemize|lemma|letter|longtable|minipage|multicols"
    r"|note|proof|proposition|quotation|quote|remark|subfigure|table|tabularx?|theorem|verse)\*?"
)
# What the parser would misread as LaTeX. An unclosed one runs to the end of its line, or of the file.
_VERBATIM = re.compile(
    r"\\begin\{(verbatim|Verbatim|lstlisting|minted|comment|alltt|filecontents)(\*?)\}(?s:.*?)(?:\\end\{\1\2\}|\Z)"
    r"|\\(?:url|href|path)\{[^{}\n]*+\}"
    r"|\\(?:verb\*?|lstinline(?:\[[^]\n]{0,200}\])?|mintinline\{\w+\})([^\w\s{]).*?(?:\3|$)",
    re.MULTILINE,
)
_DEFINITION = re.compile(r"\\(?:[egx]?def|let|(?:re)?new(?:command|environment)|providecommand)(?![A-Za-z]).*")
_ESCAPE_OR_BRACE = re.compile(r"\\begin|\\end|\\.|%.*|[{}]")
_SPACING = {"~": " ", "``": '"', "''": '"', "`": "'", "&": "\u2029"}
_SPECIAL = re.compile("|".join(_SPACING))
_OPTION = re.compile(r"\*?(?:\[[^][]*+\])*+")


def mask(text: str) -> Mask:
    masked = Mask(text)
    source = _VERBATIM.sub(lambda code: "\\x".ljust(len(code[0]), "x")[:-2] + "{}", with_newlines(text))
    _check_depth(source)
    # With no commands declared, every argument is a group that follows its command.
    context = LatexContextDb()
    context.set_unknown_macro_spec(MacroSpec(""))
    logging.getLogger("pylatexenc").setLevel(logging.ERROR)
    try:
        _show(nodes.LatexWalker(source, context, tolerant_parsing=True).get_latex_nodes()[0], source, masked)
    except RecursionError:
        raise TooDeepError from None
    except nodes.LatexWalkerError as error:
        raise SpellchanError(f"not readable as LaTeX: {error}") from error
    masked.things_matching(_DEFINITION, source)
    return masked


def _check_depth(source: str) -> None:
    depth = 0
    for mark in _ESCAPE_OR_BRACE.findall(source):
        depth = max(depth + (mark in ("{", "\\begin")) - (mark in ("}", "\\end")), 0)
        if depth > DEEPEST_NESTING:
            raise TooDeepError


def _show(siblings: list[Any], source: str, masked: Mask, command: str | None = None, command_end: int = 0) -> None:
    """`command` is the one whose arguments may come next, at `command_end`."""
    for node in filter(None, siblings):
        start, end = node.pos, node.pos + node.len
        if command is not None and (option := _OPTION.match(source, command_end)) and option.end() > command_end:
            _set_aside(command, command_end, option.end(), masked)
            command_end = option.end()
        if end <= command_end:
            continue
        is_group = isinstance(node, nodes.LatexGroupNode)
        if is_group and command is not None and not source[command_end:start].strip():
            command_end = end
            _set_aside(command, start, end, masked)
            if command in _RUNNING_TEXT | _OWN_TEXT:
                _show(node.nodelist, source, masked)
                command = None
            continue
        if isinstance(node, nodes.LatexCharsNode):
            start = max(start, command_end)
            masked.show(start, end)
            for special in _SPECIAL.finditer(source, start, end):
                masked.read_as(*special.span(), _SPACING[special[0]])
            if command is not None and source[start:end] in (" ", "\n", "\r\n"):
                continue
        command = None
        if isinstance(node, nodes.LatexMacroNode):
            command, command_end = node.macroname, end
            name_end = end - len(node.macro_post_space)
            _set_aside(command, start, name_end, masked)
            masked.read_as(name_end, end, " " * (name_end < end and len(command) > 1))
        elif is_group:
            masked.skip(start, end)
            if not re.match(r"\{\s*\\(tt|ttfamily)\b", source[start : start + 20]):
                _show(node.nodelist, source, masked)
        elif isinstance(node, nodes.LatexEnvironmentNode) and _PROSE_ENVIRONMENTS.fullmatch(node.environmentname):
            _show(node.nodelist, source, masked, "par", source.index("}", start) + 1)
        elif isinstance(node, nodes.LatexCommentNode):
            masked.read_as(start, end, "\u2029" if source[end : end + 1] in ("\r", "\n") else " ")
        elif not isinstance(node, nodes.LatexCharsNode):
            masked.thing(start, end)


def _set_aside(command: str, start: int, end: int, masked: Mask) -> None:
    if command in _RUNNING_TEXT | _NO_TEXT:
        masked.skip(start, end)
    elif command in _OWN_TEXT | _BREAKS:
        masked.hide(start, end)
    else:
        masked.thing(start, end)
