"""What applies to each file: the flags, then the settings nearest to it, then the defaults."""

import os
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any

from spellchan.correction.policy import AUTO, Policy, preset_named
from spellchan.disk.encoding import read_text
from spellchan.disk.paths import absolute
from spellchan.errors import SpellchanError
from spellchan.languages.recognising import RECOGNISED
from spellchan.model.model import ENGLISH, packaged
from spellchan.project.patterns import Patterns
from spellchan.project.settings import OWN_FILE, Project
from spellchan.text.casing import fold
from spellchan.text.tokens import WORD


@dataclass(frozen=True)
class Rules:
    project: Project
    policy: Policy
    model: Path | None
    exclusions: list[Patterns]
    comments: bool  # folders give their source code too
    if_deepened: Policy | None = None  # where no flag or setting says whether to read deeply
    language: str = ""  # a code or "auto", if one was asked for
    if_shallow: Policy | None = None  # where the deep reading was asked for, for a file in a language that has none


@dataclass(frozen=True)
class Flags:
    settings: dict[str, Any] = field(default_factory=dict)  # by the keys of a settings file
    config: Path | None = None
    isolated: bool = False


class RuleBook:
    def __init__(self, flags: Flags) -> None:
        self._flags = Project(Path(OWN_FILE).absolute(), flags.settings)
        self._fixed = Project.read(flags.config) if flags.config else None
        if flags.config and not self._fixed:
            raise SpellchanError(f"{flags.config} has no [tool.spellchan] table")
        self._searches = not (flags.config or flags.isolated)
        self._in_folder = cache(self._rules_in)

    def rules_for(self, path: Path) -> Rules:
        return self._in_folder(absolute(path).parent if self._searches else None)

    def excludes(self, path: Path) -> bool:
        """Through a link, a file may lie outside the folder of the settings that its own extend."""
        path = absolute(path)
        return any(
            patterns.exclude(path if path.is_relative_to(patterns.folder) else Path(os.path.realpath(path)))
            for patterns in self.rules_for(path).exclusions
        )

    def _rules_in(self, folder: Path | None) -> Rules:
        if folder and not (project := Project.in_folder(folder)):
            return self._in_folder(folder.parent if folder.parent != folder else None)
        project = (project if folder else self._fixed) or Project(self._flags.path)
        layers = [*project.lineage(), self._flags]
        settings = {key: value for each in layers for key, value in each.settings.items()}
        listed = [word for each in layers for word in each.settings.get("allow", [])]
        for path in (path for each in layers for path in each.paths("word-lists")):
            listed += (line.partition("#")[0] for line in read_text(path)[0].splitlines())
        allowed = frozenset(map(fold, [*WORD.findall(" ".join(listed)), *" ".join(listed).split()]))
        language = _language_of(layers)
        model = next((path for each in reversed(layers) for path in each.paths("model")), None)
        return Rules(
            project,
            _policy(settings, allowed),
            folder_for(model, language),
            [Patterns.of(each.path.parent, each.settings["exclude"]) for each in layers if "exclude" in each.settings],
            settings.get("comments", False),
            None if "deep" in settings else _policy(settings | {"deep": True}, allowed),
            language,
            _policy(settings | {"deep": False}, allowed) if settings.get("deep") else None,
        )


def folder_for(model: Path | None, language: str | None) -> Path | None:
    """The packaged model, whether it is named or not, is that of the language."""
    is_packaged = model in (None, ENGLISH)
    return packaged(language) if is_packaged and language and language not in ("en", RECOGNISED) else model


def _language_of(layers: list[Project]) -> str:
    """A dialect names its language too. But where each file gets its own, a dialect holds only for those in it."""
    language = ""
    for layer in layers:
        asked, dialect = layer.settings.get("language"), layer.settings.get("dialect", "")
        implied = dialect.partition("-")[0]
        if implied and asked not in (None, RECOGNISED, implied):
            place = "" if layer is layers[-1] else f"{layer.path}: "
            raise SpellchanError(f"{place}{dialect} is no dialect of the language {asked}")
        language = asked or (implied if implied and language != RECOGNISED else language)
    return language


def _policy(settings: dict[str, Any], allowed: frozenset[str]) -> Policy:
    preset = preset_named(settings.get("preset", AUTO), deep=settings.get("deep", False))
    min_confidence = settings.get("min-confidence", preset.min_confidence)
    return replace(
        preset,
        min_doubt=min(settings.get("min-doubt", preset.min_doubt), min_confidence),  # what is changed must be found
        min_confidence=min_confidence,
        allowed=allowed,
        dialect=settings.get("dialect", preset.dialect),
        capitals=settings.get("capitals", preset.capitals),
    )
