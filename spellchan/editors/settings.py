"""What applies to a file in an editor: its project's rules and the user's own words, read again when they change."""

import os
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from spellchan.correction.deepen.reading import require_depth
from spellchan.correction.policy import Policy
from spellchan.deep.folder import MANIFEST
from spellchan.deep.installed import MODELS
from spellchan.disk.atomic import Stamp, watched_stamp
from spellchan.disk.paths import absolute
from spellchan.documents.checker import for_a_person, model_at, require_language
from spellchan.documents.choosing import in_language
from spellchan.errors import SpellchanError
from spellchan.languages import ENGLISH, Language
from spellchan.languages.recognising import RECOGNISED
from spellchan.model.model import Model
from spellchan.prediction.personal import Personal
from spellchan.project.baseline import USUAL_NAME, Baseline, usual_path
from spellchan.project.rules import Flags, RuleBook, Rules
from spellchan.project.settings import OWN_FILE, PYPROJECT, Project
from spellchan.user.home import Home
from spellchan.user.store import Store


class InForce(NamedTuple):
    rules: Rules
    quick_policy: Policy  # without the deep reading
    model: Model
    is_excluded: bool
    sources: list[Path]  # the project's settings and word lists
    stamps: dict[Path, Stamp]  # of every file that it may depend on
    recognised: Language | None  # if the language was left to the text

    @property
    def is_stale(self) -> bool:
        return _stamps(list(self.stamps)) != self.stamps


def in_force(
    path: Path,
    chosen: dict[str, Any],
    complain: Callable[[str], object],
    *,
    may_deepen: bool = False,
    recognise: Callable[[], Language] = lambda: ENGLISH,
) -> InForce:
    """`chosen` overrides the project's settings. What is wrong is told, and the defaults stand in for it."""
    path, home = absolute(path), Home.find()
    files = (folder / name for folder in path.parents for name in (OWN_FILE, PYPROJECT, USUAL_NAME))
    stamps = _stamps([*home.stores, *(deep.folder / MANIFEST for deep in MODELS), *files])
    book, sources = RuleBook(Flags(chosen)), []
    try:
        if project := _nearest_project(path):
            sources = [path for each in project.lineage() for path in (each.path, *each.paths("word-lists"))]
            stamps |= _stamps(sources)
        rules = book.rules_for(path)
        if rules.model:
            require_language(model_at(rules.model), rules.language, rules.model)
    except (SpellchanError, OSError) as error:
        complain(f"the settings cannot be used: {error}")
        book = RuleBook(Flags(chosen, isolated=True))
    rules = book.rules_for(path)
    if recognised := recognise() if rules.language == RECOGNISED else None:
        rules = in_language(rules, recognised)
    model, quick = model_at(rules.model), rules.if_shallow or rules.policy
    rules = for_a_person(rules) if may_deepen else rules
    if rules.policy.deep:
        try:
            require_depth(model)
        except SpellchanError as error:
            complain(str(error))
            rules = replace(rules, policy=quick)
    allowed = quick.allowed | _personal_words(home.in_language(model.lexicon.language).store, model, complain)
    rules = replace(rules, policy=replace(rules.policy, allowed=allowed))
    return InForce(rules, replace(quick, allowed=allowed), model, book.excludes(path), sources, stamps, recognised)


def baseline_for(path: Path, rules: Rules, complain: Callable[[str], object]) -> Baseline | None:
    """Beside its settings. Without those it is wherever `check` was run, so the nearest is taken."""
    settings = rules.project.path
    has_settings = settings.parent in path.parents and os.path.isfile(settings)
    try:
        paths = [usual_path(rules.project)] if has_settings else [folder / USUAL_NAME for folder in path.parents]
        return next(map(Baseline, filter(os.path.isfile, paths)), None)
    except (SpellchanError, OSError) as error:
        complain(str(error))
        return None


def allow_in_project(path: Path, folder: Path, word: str) -> None:
    """In the settings that apply to `path`, or else in new ones in `folder`."""
    (_nearest_project(path) or Project(folder / OWN_FILE)).allow([word])


def add_personal_words(words: list[str], language: Language) -> None:
    with closing(Store(Home.find().in_language(language).store)) as store:
        store.add(words)


def _nearest_project(path: Path) -> Project | None:
    return next(filter(None, map(Project.in_folder, path.parents)), None)


def _personal_words(path: Path, model: Model, complain: Callable[[str], object]) -> set[str]:
    try:
        with closing(Store(path, private=True)) as store:
            return Personal(store.words(), store.followers, model.lexicon).allowed
    except SpellchanError as error:
        complain(f"your own words cannot be read: {error}")
        return set()


def _stamps(paths: list[Path]) -> dict[Path, Stamp]:
    return {path: watched_stamp(path) for path in paths}
