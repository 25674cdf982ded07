"""Finding Python's comments and docstrings with Python's own parser: Pygments takes some strings for docstrings."""

import ast
import io
import keyword
import re
import tokenize
import warnings
from itertools import accumulate

from spellchan.markup.code.lexing import Lexed

_QUOTES = re.compile(r"""[rRuU]?("{3}|'{3}|"|')""")
_WORD = re.compile(r"[^\W\d_]++")
_HAS_A_DOCSTRING = (ast.Module, ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef)
_GRAMMAR_RULES = ("p_", "t_")  # PLY and its kin run these functions' docstrings


def lexed(source: str) -> Lexed | None:
    """None if this Python cannot parse it."""
    lines = source.replace("\r\n", " \n").replace("\\ \n", " \\\n").split("\n")
    if (tree := _parsed("\n".join(lines))) is None:
        return None
    line_starts = [0, *accumulate((len(line) + 1 for line in lines), initial=0)]
    docstrings = {
        (node.body[0].lineno, len(lines[node.body[0].lineno - 1].encode()[: node.body[0].col_offset].decode()))
        for node in ast.walk(tree)
        if isinstance(node, _HAS_A_DOCSTRING)
        and ast.get_docstring(node, clean=False)
        and not getattr(node, "name", "").startswith(_GRAMMAR_RULES)
    }
    found = Lexed(keywords={*keyword.kwlist, "print"}, is_python=True)
    try:
        for token in tokenize.generate_tokens(io.StringIO("\n".join(lines), newline="\n").readline):
            start, end = (line_starts[min(row, len(lines))] + column for row, column in (token.start, token.end))
            if token.type == tokenize.COMMENT and (start or not token.string.startswith("#!")):
                found.comments.append((start, end))
            elif token.type == tokenize.NAME and not keyword.iskeyword(token.string):
                found.names.update(_WORD.findall(token.string.lower()))
            elif (
                token.type == tokenize.STRING and token.start in docstrings and (quotes := _QUOTES.match(token.string))
            ):
                found.docstrings.append((start + quotes.end(), end - len(quotes[1])))
    except (tokenize.TokenError, SyntaxError):
        return None
    return found


def is_statement(line: str) -> bool:
    """Prose may parse too, as "this is wrong" does, but only as a bare expression or an annotation."""
    line = re.sub(r"^el(?=if )", "", line)
    tree = _parsed(f"{line} pass" if line.endswith(":") else line)
    return bool(tree and tree.body and not isinstance(tree.body[0], ast.Expr | ast.AnnAssign))


def _parsed(source: str) -> ast.Module | None:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            return ast.parse(source)
        except (SyntaxError, ValueError, RecursionError, MemoryError):  # the last is the parser's, for deep nesting
            return None
