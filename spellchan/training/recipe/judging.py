"""The steps that fit the sieve, the judge and the weigher. Each language says what they practise on."""

from collections.abc import Callable
from typing import Any, Protocol

from spellchan.text.marked import MarkedText
from spellchan.training.judge import fit_judge, fit_sieve
from spellchan.training.recipe.workshop import Workshop
from spellchan.training.weigher import Project, fit_weigher
from spellchan.workers import cores, workers


class Practice(Protocol):
    def sentences(self, stride: int = 1) -> list[MarkedText]: ...

    def projects(self) -> list[Project]: ...


SeededPractice = Callable[[Workshop, int], Practice]


def sieve(practice: SeededPractice, stride: int, shop: Workshop) -> dict[str, Any]:
    sentences = practice(shop, 2).sentences(stride)
    with workers(cores()) as mapper:
        return {"sieve": fit_sieve(sentences, shop.model, mapper)}


def judge(practice: SeededPractice, shop: Workshop) -> dict[str, Any]:
    sentences = practice(shop, 0).sentences()
    with workers(cores()) as mapper:
        return {"judge": fit_judge(sentences, shop.model, mapper)}


def weigher(practice: SeededPractice, shop: Workshop) -> dict[str, Any]:
    projects = practice(shop, 1).projects()
    with workers(cores()) as mapper:
        return {"weigher": fit_weigher(projects, shop.model, mapper)}
