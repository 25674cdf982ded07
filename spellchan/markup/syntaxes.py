"""Which syntax a file has, and its prose."""

import re
from dataclasses import dataclass
from fnmatch import translate
from functools import cache
from importlib import import_module
from pathlib import PurePath

from spellchan.markup.mask import MarkupError, Prose
from spellchan.markup.records import are_records

TEXT, SOURCE, NOTEBOOK, COMMIT, OFFICE = "text", "source", "notebook", "commit", "office"
RECORDS = "a list of records"
_SUFFIXES = {
    TEXT: (".txt", ".text"),
    "markdown": (".md", ".markdown", ".mdown", ".mkd", ".qmd", ".rmd"),
    "mdx": (".mdx",),
    "rst": (".rst", ".rest", ".rst.txt"),
    "asciidoc": (".adoc", ".asciidoc"),
    "org": (".org",),
    "latex": (".tex", ".ltx"),
    "typst": (".typ",),
    "html": (".html", ".htm", ".xhtml"),
    NOTEBOOK: (".ipynb",),
    "subtitles": (".srt", ".vtt"),
    COMMIT: ("commit_editmsg", "merge_msg", "squash_msg", "tag_editmsg", ".jjdescription"),
}
SYNTAXES = (*_SUFFIXES, SOURCE)
_BY_EDITORS = {
    "restructuredtext": "rst",
    "tex": "latex",
    "git-commit": "commit",
    "gitcommit": "commit",
    "jjdescription": "commit",
    "quarto": "markdown",
    "mail": "eml",
    "bibtex": "bib",
    "shellscript": "sh",
    "javascriptreact": "jsx",
    "typescriptreact": "tsx",
}
_PROSE_NAME = re.compile(r"readme|changelog|changes|contributing|news|faq|todo")
_WITHOUT_A_READER = {
    "a list for a program": r"(.*(requirements|constraints).*|robots|sources|entry_points|top_level)\.txt",
    "a list of packages": r"(requirements|constraints).*\.in|go\.mod",
    "a list of paths": r"\.(git|docker|npm)(ignore|attributes)|codeowners",
    "a lock file": r".*[.-]lock(\.json|\.yaml|file)?|go\.sum|npm-shrinkwrap\.json",
    "data": r".*\.(json[5cl]?|ndjson|geojson|[ct]sv|xml|svg|plist|rss|bib|ics|vcf|dic|aff|map|pem|arpa|m2|conllu?)",
    "a catalogue of translations": r".*\.(pot?|xlf|xliff|arb|ftl|resx|strings|stringsdict|properties|tmx)",
    "mail": r".*\.(eml|mbox|mbx|mht|mhtml)",
    "a patch": r".*\.(diff|patch|rej)",
    "markup that spellchan cannot read": r".*\.(ass|ssa|texi|texinfo|pod|dtx|rnw|textile|mediawiki|man|roff)",
}
# Pygments has these too, but they hold no comments; and a name such as "draft.2" seldom means a manual page.
_NO_LANGUAGES = ("text", "groff", "irc", "raw", "output")


@dataclass(frozen=True)
class Syntax:
    name: str = TEXT
    languages: str = ""  # of source code: the lexers that the file's name allows
    hazard: str = ""  # what it is, if it is read as text and cannot safely be changed as text
    with_comments: bool = False  # of a notebook: those of its code are read too
    comment_mark: str = ""  # of a commit's message, if git is set to one
    prose: Prose | None = None  # of an office document, whose text alone does not show it


PLAIN = Syntax()


def syntax_of(path: PurePath) -> str | None:
    """None if its name does not say that it is prose."""
    name = path.name.lower()
    if _kind_without_a_reader(name) or name == "cmakelists.txt":
        return None
    matching = (syntax for syntax in reversed(_SUFFIXES) if name.endswith(_SUFFIXES[syntax]))
    return next(matching, TEXT if _PROSE_NAME.fullmatch(name) else None)


def syntax_of_language(language: str) -> Syntax | None:
    """By an editor's name for it."""
    name = _BY_EDITORS.get(language := language.lower(), language)
    if name in _SUFFIXES:
        return Syntax(name)
    if hazard := _kind_without_a_reader(f"a.{name}"):
        return Syntax(hazard=hazard)
    lexer = lexer_called(name)
    return Syntax(SOURCE, lexer) if lexer and lexer not in _NO_LANGUAGES else None


def is_source(path: PurePath) -> bool:
    return not (syntax_of(path) or _kind_without_a_reader(path.name.lower())) and bool(_languages_of(path.name))


def recognised(path: PurePath, head: str, chosen: str | None = None) -> Syntax:
    """As the user has `chosen`; else by the file's name; else by `head`, the start of its text."""
    if chosen == SOURCE or (not chosen and is_source(path)):
        if not (languages := _languages_of(path.name) or _language_of_script(head)):
            raise MarkupError("neither its name nor a #! line says which language it is in")
        return Syntax(SOURCE, languages)
    if not chosen and syntax_of(path) in (TEXT, None) and are_records(head):
        return Syntax(hazard=_kind_without_a_reader(path.name.lower()) or RECORDS)
    if name := chosen or syntax_of(path):
        return Syntax(name)
    from spellchan.markup.code.signs import plainly_not_prose  # slow to compile

    return Syntax(hazard=_kind_without_a_reader(path.name.lower()) or plainly_not_prose(head) or "")


def prose_of(text: str, syntax: Syntax | str, *, english: bool = True, language: str = "") -> Prose:
    """The prose is in the `language` of that code, or else `english`, or else in whatever the document says."""
    language = language or "en" * english
    syntax = Syntax(syntax) if isinstance(syntax, str) else syntax
    if syntax.prose:
        return syntax.prose
    options: dict[str, dict[str, object]] = {
        SOURCE: {"languages": syntax.languages},
        NOTEBOOK: {"with_comments": syntax.with_comments},
        COMMIT: {"comment_mark": syntax.comment_mark},
        "html": {"language": language},
        "typst": {"language": language},
        "markdown": {"language": language or "en"},
        "mdx": {"language": language or "en"},
    }
    prose: Prose = import_module(f"spellchan.markup.{syntax.name}").mask(text, **options.get(syntax.name, {})).prose()
    return prose


def _kind_without_a_reader(name: str) -> str | None:
    return next((kind for kind, pattern in _WITHOUT_A_READER.items() if re.fullmatch(pattern, name)), None)


def _languages_of(name: str) -> str:
    if name == "-" or (_PROSE_NAME.fullmatch(name.lower().partition(".")[0]) and name.partition(".")[0].isupper()):
        return ""  # README.pl is in Polish
    by_suffix, by_pattern = _lexers()
    suffix = PurePath(name).suffix
    found = [language for pattern, language in by_pattern if pattern.match(name)]
    return " ".join(sorted({*found, *(by_suffix.get(suffix) or by_suffix.get(suffix.lower(), []))}))


def _language_of_script(head: str) -> str:
    program = re.match(r"#! ?\S*/(?:env +(?:-\S+ +)?)?([a-z]+)", head)
    return lexer_called({"node": "javascript", "dash": "sh"}.get(program[1], program[1])) if program else ""


def lexer_called(alias: str) -> str:
    """Its first name, or nothing."""
    from pygments.lexers import get_all_lexers

    return next((aliases[0] for _, aliases, _, _ in get_all_lexers(plugins=False) if alias in aliases), "")


@cache
def _lexers() -> tuple[dict[str, list[str]], list[tuple[re.Pattern[str], str]]]:
    """Pygments's own look-up tries a thousand patterns for each name. Most of them are plain suffixes."""
    from pygments.lexers import get_all_lexers

    by_suffix: dict[str, list[str]] = {}
    by_pattern = []
    for _, aliases, patterns, _ in get_all_lexers(plugins=False):
        for pattern in patterns if aliases and aliases[0] not in _NO_LANGUAGES else ():
            if re.fullmatch(r"\*\.[\w+-]+", pattern):
                by_suffix.setdefault(pattern[1:], []).append(aliases[0])
            else:
                by_pattern.append((re.compile(translate(pattern)), aliases[0]))
    return by_suffix, by_pattern
