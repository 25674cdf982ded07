"""The methods by name."""

from collections.abc import Callable
from dataclasses import dataclass

from spellchan.arrays import Ints
from spellchan.lm.counts import Counts
from spellchan.lm.ngrams import NgramModel
from spellchan.lm.smoothing import discounting, good_turing, jelinek_mercer, kneser_ney


@dataclass(frozen=True)
class Parameters:
    held_out: Ints
    amount: float = 0.01
    discount: float | None = None


DEFAULT = "kneser-ney"
NEED_HELD_OUT = ("jelinek-mercer", "jelinek-mercer-history")
METHODS: dict[str, Callable[[list[Counts], Parameters], NgramModel]] = {
    "mle": lambda levels, _: discounting.maximum_likelihood(levels),
    "add-one": lambda levels, _: discounting.add_lambda(levels),
    "add-lambda": lambda levels, given: discounting.add_lambda(levels, given.amount),
    "good-turing": lambda levels, _: good_turing.good_turing(levels),
    "katz": lambda levels, _: good_turing.katz(levels),
    "witten-bell": lambda levels, _: discounting.witten_bell(levels),
    "absolute": lambda levels, given: discounting.absolute_discounting(levels, given.discount),
    "jelinek-mercer": lambda levels, given: jelinek_mercer.jelinek_mercer(levels, given.held_out),
    "jelinek-mercer-history": lambda levels, given: jelinek_mercer.jelinek_mercer(
        levels, given.held_out, by_history=True
    ),
    DEFAULT: lambda levels, _: kneser_ney.kneser_ney(levels),
}
