"""The prose of comments and docstrings: not their marks, pragmas, examples or commented-out code."""

import re
from collections.abc import Iterator
from itertools import groupby

from spellchan.markup.code import python
from spellchan.markup.code.lexing import Lexed, Span
from spellchan.markup.code.signs import looks_like_code
from spellchan.markup.lines import Line, closes, fence_opened_by, lines_of
from spellchan.markup.mask import Mask

_OPENING_MARK = re.compile(r"<!--|<#|#'|\{-(?=#)|[({]?[-/*#;%!]++[:|<=]?|'++|\"|\{|(?i:rem|dnl|c)(?=\s)")
_LEADING_STAR = re.compile(r"\*++(?![/)])")
_CLOSING_MARK = re.compile(r"(?:\*/|-->|\*\)|-\}|#>|\]\]|=#|\|#)$")
_PRAGMA = re.compile(
    r"(?i)#.*#$|(?:SBATCH|PBS|BSUB|\$) +-"
    r"|[a-z][\w.-]*+:[^\s/]|-\*-|\+build|\$\w++\$|@ts-|@flow|@jsx|region\b|endregion|</?editor-fold|<reference"
    r"|(?:type|pragma|fmt|isort|yapf|mypy|pyright|pylint|pytype|ruff|flake8|cython|distutils|coding|vim?|ex|rubocop"
    r"|frozen_string_literal|yaml-language-server|renovate|spdx-[\w-]++|ifchange|luacheck|tflint-ignore|checkov) *+[:=]"
    r"|(?:noqa|nosec|nolint\w*+|noinspection|nosonar|eslint|jshint|jslint|tslint|stylelint|prettier-ignore|biome-ignore"
    r"|deno-lint|istanbul|[cv]8 ignore|shellcheck|yamllint|hadolint|clang-format|cppcheck|sourceMappingURL)\b"
    r"|(?:globals?|exported) [\w$]++(?:[:,]|$)|copyright\b"
)
_OPENS_AN_EXAMPLE = re.compile(r">>>|\$ |[@\\](?:example|code|verbatim)\b|<(?:pre|code)>|(?i:usage|examples?):$")
_TO_THE_END = re.compile(r"(?:Unordered o|O)utput:|\.EXAMPLE$")  # all that follows is compared, or is code
_EXAMPLE_CLOSERS = {"@example": "@", "@code": "@endcode", "\\code": "\\endcode", "<pre>": "</pre>", "<code>": "</code>"}
_EXAMPLE_CLOSERS |= {"@verbatim": "@endverbatim", "\\verbatim": "\\endverbatim"}
_NAMES_FIRST = {
    "Sphinx's field of a type": r":[a-z]*?type\b.*",
    "Sphinx's field": r":\w[^:`]{0,100}+:(?=\s|$)",
    "tag with a name": r"[@\\](?:param|arg|prop(?:erty)?|throws|exception|tparam|template)\S*+\s++"
    r"(?:\{.*\}\s++)?(?:\S++\s++(?=\$))?\S++",
    "tag with prose": r"[@\\](?:returns?|brief|note|deprecated|description|summary|remarks|todo|warning)\b"
    r"(?:\s++\{.*\})?",
    "any other tag": r"[@\\]\w.*",
    "NumPy's parameter": r"\*{0,2}\w++(?:, \w++){0,9} : .*",
    "Google's parameter": r"(?:[-*] )?\*{0,2}[a-z_][\w.]*+(?: \([^()]*+\))?(?::| ++--?)(?=\s|$)",
    "Swift's or PowerShell's parameter": r"- Parameter \w++:|\.[A-Z]++\b.*",
    "section": r"[A-Z]\w++(?: \w++)?:$",
    "directive": r"\.\. .*",
}
_NAME_FIRST = re.compile("|".join(_NAMES_FIRST.values()))
_THING = re.compile(
    r"``[^`]{1,200}+``|`[^`']{1,200}+[`']|\{@[^{}]{1,200}+\}|<(c|code|tt)>[^<]{0,200}+</\1>"
    r"""|(?<!\w)(?:"[^"\n]{1,80}+"|'[^'\n]{1,80}+'|\*\w++\*|\[\w++\]|[A-Z]{2,}+|\w++ ==?+ \w++)(?!\w)"""
)
_DOC_TAG = re.compile(
    r"</?(?:summary|remarks|returns|param|typeparam|exception|value|para|p|li|ul|ol|br)\b[^<>]{0,200}+>"
)
# Too weak to tell code from prose in general, but enough in a comment.
_COMMAND = re.compile(
    r"(?:sudo|cd|apt|apt-get|pip|npm|git|mkdir|rm|chmod|curl|export|echo) [a-z$./~-]|[a-z]++_\w++(?: \S++){0,2}$"
    r"|(?:\S++ ){0,2}\S++(?<=;)$"
)
_EXAMPLE_INDENT = 2  # further than the prose before it
_WIDEST = 200  # columns
_SHORT = 3  # words


def show_prose(masked: Mask, source: str, lexed: Lexed) -> None:
    blocks = [*_comment_blocks(source, lexed.comments), *(_docstring(source, span) for span in lexed.docstrings)]
    for block in blocks:
        for paragraph in _paragraphs(block):
            _show_paragraph(masked, paragraph, lexed)
    shown = masked.shown_text()
    masked.things_matching(_THING, shown)
    for tag in _DOC_TAG.finditer(shown):
        masked.hide(*tag.span())


def _comment_blocks(source: str, comments: list[Span]) -> Iterator[list[Line]]:
    """Comments that stand one below the other are one block. A line's indent is counted from its mark."""
    block: list[Line] = []
    previous_end = previous_column = 0
    for start, end in comments:
        column = start - source.rfind("\n", max(start - _WIDEST, 0), start)
        is_next = not source[previous_end:start].strip() and source.count("\n", previous_end - 1, start) <= 1
        if block and not (is_next and column == previous_column):
            yield block
            block = []
        block += _without_marks(source, start, end)
        previous_end, previous_column = end, column
    yield block


def _without_marks(source: str, start: int, end: int) -> Iterator[Line]:
    opener = ""
    for line in lines_of(source[start:end]):
        if not opener:
            mark = _OPENING_MARK.match(line.content)
            opener = mark[0] if mark else " "
        else:
            mark = _LEADING_STAR.match(line.content) or re.match(re.escape(opener), line.content)
        rest = _CLOSING_MARK.sub("", line.content[mark.end() if mark else 0 :])
        space = rest[: len(rest) - len(rest.lstrip())]
        content_start = start + line.start + (mark.end() if mark else 0) + len(space)
        indent = len(space.expandtabs(4)) if mark else line.indent
        yield Line(indent, rest.strip(), start + line.head, content_start, start + line.end)


def _docstring(source: str, span: Span) -> list[Line]:
    start, end = span
    lines = [
        line._replace(head=start + line.head, start=start + line.start, end=start + line.end)
        for line in lines_of(source[start:end])
    ]
    margin = min((line.indent for line in lines[1:] if line.content), default=0)
    return [line._replace(indent=margin) for line in lines[:1]] + lines[1:]


def _paragraphs(block: list[Line]) -> Iterator[list[Line]]:
    """Less the examples: those that are marked, and those that are set in after a blank line."""
    margin: int | None = None
    for is_blank, group in groupby(_without_marked_examples(block), lambda line: not line.content):
        lines = list(group)
        if not is_blank and (margin is None or lines[0].indent < margin + _EXAMPLE_INDENT):
            margin = lines[0].indent
            yield lines


def _without_marked_examples(block: list[Line]) -> Iterator[Line]:
    """Their lines become blank."""
    fence, closer, to_blank, beyond = "", "", False, None
    for line in block:
        content, is_hidden = line.content, True
        if _TO_THE_END.match(content):
            return
        if closer == "@" and content.startswith("@"):
            closer = ""
        if beyond is not None and content and line.indent <= beyond:
            beyond = None
        if fence:
            fence = "" if closes(content, fence) else fence
        elif closer:
            closer = "" if closer != "@" and closer in content else closer
        elif to_blank or beyond is not None:
            to_blank = to_blank and bool(content)
        elif example := _OPENS_AN_EXAMPLE.match(content):
            closer = _EXAMPLE_CLOSERS.get(example[0], "")
            to_blank, closer = not closer, "" if closer in content[1:] else closer
        elif not (fence := fence_opened_by(content)):
            is_hidden, beyond = False, line.indent if content.endswith("::") else None
        yield line._replace(content="") if is_hidden else line


def _show_paragraph(masked: Mask, lines: list[Line], lexed: Lexed) -> None:
    """Where half of the lines are code, so are the others; and so is a line between two of code."""
    is_code = [_is_code(line.content, lexed) for line in lines]
    if 2 * sum(is_code) >= len(lines) and not any(_is_a_sentence(line.content) for line in lines):
        return
    previous, padded = None, [False, *is_code, False]
    for line, above, itself, below in zip(lines, padded, is_code, padded[2:], strict=False):
        if itself or (above and below) or _PRAGMA.match(line.content):
            previous = None
            continue
        names = _NAME_FIRST.match(line.content)
        masked.show(line.start + (names.end() if names else 0), line.content_end)
        if previous and not names and line.indent == previous.indent:
            masked.read_as(previous.content_end, line.start, " ")
        previous = line


def _is_code(content: str, lexed: Lexed) -> bool:
    if not (words := (content := _DOC_TAG.sub("", content).strip()).split()):
        return False
    if looks_like_code(content) or _COMMAND.match(content) or (len(words) <= _SHORT and words[0] in lexed.keywords):
        return True
    return lexed.is_python and words[0] in lexed.keywords and python.is_statement(content)


def _is_a_sentence(content: str) -> bool:
    return content[0].isupper() and sum(word.strip(".,").isalpha() for word in content.split()) > _SHORT
