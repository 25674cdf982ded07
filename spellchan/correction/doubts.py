"""What a passage's sentences alone leave in doubt. It is small, so that a whole document's can be held."""

from dataclasses import field, fields, replace
from functools import cached_property

import numpy as np

from spellchan.arrays import Bools, Floats, Ints, Strings, group_sum, indices_of, lengths_of, record, run_starts
from spellchan.channel.priors import Tie
from spellchan.correction.decode.shortlist import Shortlist
from spellchan.correction.probabilities import against_keeping
from spellchan.correction.propose.candidates import Candidates
from spellchan.correction.rewrites import Rewrites
from spellchan.model.compounding import as_one_word
from spellchan.model.lexicon import NAME, Lexicon
from spellchan.results import Reason

_HYPHENATED = Tie.HYPHENATED.value  # arithmetic on an enum is slow
_SHORTEST_HALF = 3  # letters
_NEGLIGIBLE = 0.0005  # a doubt that neither a preset nor the document makes a finding of


@record
class Doubts:
    """Rows grouped by doubtful word, as in a `Shortlist`: a group's first row stands for "none of the others"."""

    candidates: Candidates  # owned by tokens
    sources: Ints  # its row in the shortlist
    log_odds: Floats  # against keeping the typed word
    starts: Ints  # of the text that it would replace
    ends: Ints
    unknown: Bools  # the typed word is
    typed: Strings  # folded
    terms: Strings  # where the candidate is no word of the model but one of the document's own; else empty
    evidence: Floats  # [rows, CARRIED] what the judge knew, for the weigher
    hashes: Ints  # [rows, Hash]
    deep_scores: Floats  # as the deep reading compares them; NaN where it has not
    for_the_writer: Floats  # what has been added to the log odds, since the writer is no ordinary one
    has_a_namesake: Bools  # it is a name that the text has, and the typed word may be someone else's
    rewrites: Rewrites = field(default_factory=Rewrites.none)  # these have rows of their own

    @classmethod
    def of(cls, rows: Shortlist, log_odds: Floats, rewrites: Rewrites) -> "Doubts":
        """Without evidence or hashes. An unknown name stays, since the text may have one that it is a slip for."""
        reading, doubts = rows.reading, group_sum(rows.groups, against_keeping(rows.groups, log_odds))[rows.groups]
        kept = indices_of((doubts > _NEGLIGIBLE) | (rows.is_typed & (reading.words[rows.slots] == NAME)))
        candidates = rows.candidates.take(kept)
        slots, nothing = candidates.owners, np.zeros((len(kept), 0))
        return cls(
            candidates=candidates,
            sources=kept,
            log_odds=log_odds[kept],
            starts=reading.tokens.starts[slots],
            ends=reading.tokens.ends[slots + candidates.spans - 1],
            unknown=reading.unknown[slots],
            typed=reading.spellings[slots],
            terms=np.full(len(kept), "", object),
            evidence=nothing,
            hashes=nothing.astype(np.uint32),
            deep_scores=np.full(len(kept), np.nan, np.float32),
            for_the_writer=np.zeros(len(kept), np.float32),
            has_a_namesake=np.zeros(len(kept), bool),
            rewrites=rewrites,
        )

    def __len__(self) -> int:
        return len(self.log_odds)

    @cached_property
    def is_typed(self) -> Bools:
        return run_starts(self.starts)

    @cached_property
    def groups(self) -> Ints:
        groups: Ints = self.is_typed.cumsum() - 1
        return groups

    @property
    def probabilities(self) -> Floats:
        """That each was meant; for a typed word's row, that something unlisted was."""
        return against_keeping(self.groups, self.log_odds)

    @property
    def are_compounds(self) -> Bools:
        """The splits, and the joins. One with a very short half is mostly chance, as in "a form at"."""
        first = lengths_of(self.typed.tolist())
        is_long = np.minimum(first, self.ends - self.starts - first - 1) >= _SHORTEST_HALF
        are_compounds: Bools = np.where(
            self.candidates.spans == 2, is_long, (self.candidates.words[:, 1] != 0) & ~self.candidates.are_closed
        )
        return are_compounds

    def meant(self, row: int, lexicon: Lexicon, dialect: str = "en") -> str:
        """In its usual case."""
        if self.candidates.ties.item(row) & Tie.CLOSED.value and not self.terms[row]:
            return as_one_word(self.candidates.words[row].tolist(), lexicon)
        gap = "-" if self.candidates.ties.item(row) & _HYPHENATED else " "
        term: str = self.terms[row]
        return term or lexicon.written(self.candidates.words[row].tolist(), dialect).replace(" ", gap)

    def likely_errors(self) -> Ints:
        """The tokens that are more likely wrong than right."""
        return self.candidates.owners[self.is_typed][group_sum(self.groups, self.probabilities) > 0.5]

    def between(self, start: int, end: int) -> "Doubts":
        """Those in a part of the text, with that part's offsets."""
        part = self.take(slice(*self.starts.searchsorted([start, end]).tolist()))
        return replace(
            part, starts=part.starts - start, ends=part.ends - start, rewrites=self.rewrites.between(start, end)
        )

    def without(self, is_silenced: Bools) -> "Doubts":
        """That is by character."""
        heard = self.take(indices_of(~is_silenced[self.starts]))
        return replace(heard, rewrites=self.rewrites.take(indices_of(~is_silenced[self.rewrites.starts])))

    def without_first_capitals(self, starts: frozenset[int]) -> "Doubts":
        is_dropped = np.isin(self.rewrites.starts, list(starts)) & (self.rewrites.reasons == Reason.SENTENCE)
        return replace(self, rewrites=self.rewrites.take(indices_of(~is_dropped)))

    def take(self, rows: Ints | slice) -> "Doubts":
        columns = {name: getattr(self, name)[rows] for name in _COLUMNS}
        return Doubts(self.candidates.take(rows), **columns, rewrites=self.rewrites)

    def with_terms(self, rows: Ints, terms: list[str], log_odds: Floats | float) -> "tuple[Doubts, Ints]":
        """Each term gets a new row, after the typed word's that `rows` gives in order. Also returns the new rows."""
        doubts = self.take(np.sort(np.append(np.arange(len(self)), rows)))
        new = rows + np.arange(1, len(rows) + 1)
        doubts.terms[new], doubts.log_odds[new], doubts.candidates.words[new] = terms, log_odds, 0
        doubts.deep_scores[new] = np.nan
        return doubts, new

    def shifted(self, log_odds: Floats | float) -> "Doubts":
        return replace(self, log_odds=self.log_odds + log_odds)


_COLUMNS = [column.name for column in fields(Doubts) if column.name not in ("candidates", "rewrites")]
