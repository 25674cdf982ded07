"""What a passage's sentences alone leave in doubt. It is small, so that a whole document's can be held."""

from dataclasses import replace

import numpy as np

from spellchan.arrays import Bools, Floats, Ints, Strings, group_sum, indices_of, record, run_starts
from spellchan.correction.decode.shortlist import Shortlist
from spellchan.correction.probabilities import against_keeping
from spellchan.correction.propose.candidates import Candidates

_NEGLIGIBLE = 0.0005  # a doubt that neither a preset nor the document makes a finding of


@record
class Doubts:
    """Rows grouped by doubtful word, as in a `Shortlist`: a group's first row stands for "none of the others"."""

    candidates: Candidates  # owned by tokens
    sources: Ints  # its row in the shortlist
    log_odds: Floats  # against keeping the typed word, for an ordinary writer
    starts: Ints  # of the text that it would replace
    ends: Ints
    unknown: Bools  # the typed word is
    typed: Strings  # folded
    terms: Strings  # where the candidate is no word of the model but one of the document's own; else empty
    evidence: Floats  # [rows, CARRIED] what the judge knew, for the weigher
    hashes: Ints  # [rows, Hash]

    @classmethod
    def of(cls, rows: Shortlist, log_odds: Floats) -> "Doubts":
        """Without evidence or hashes."""
        kept = indices_of(group_sum(rows.groups, against_keeping(rows.groups, log_odds))[rows.groups] > _NEGLIGIBLE)
        candidates, reading = rows.candidates.take(kept), rows.reading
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
        )

    def __len__(self) -> int:
        return len(self.log_odds)

    @property
    def is_typed(self) -> Bools:
        return run_starts(self.starts)

    @property
    def groups(self) -> Ints:
        groups: Ints = self.is_typed.cumsum() - 1
        return groups

    @property
    def probabilities(self) -> Floats:
        """That each was meant; for a typed word's row, that something unlisted was."""
        return against_keeping(self.groups, self.log_odds)

    def likely_errors(self) -> Ints:
        """The tokens that are more likely wrong than right."""
        return self.candidates.owners[self.is_typed][group_sum(self.groups, self.probabilities) > 0.5]

    def take(self, rows: Ints) -> "Doubts":
        columns = {name: column[rows] for name, column in vars(self).items() if name != "candidates"}
        return Doubts(self.candidates.take(rows), **columns)

    def shifted(self, log_odds: Floats | float) -> "Doubts":
        return replace(self, log_odds=self.log_odds + log_odds)
