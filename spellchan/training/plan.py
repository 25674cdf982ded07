"""What a user asks of `spellchan train`."""

from dataclasses import dataclass, field

from spellchan.lm.smoothing.methods import DEFAULT, NEED_HELD_OUT
from spellchan.text.marked import MarkedText


@dataclass(frozen=True)
class Plan:
    order: int = 3
    smoothing: str = DEFAULT
    amount: float = 0.01
    discount: float | None = None
    neural: str | None = None  # "alone" or "interpolated"
    epochs: int = 3
    vocabulary: list[str] | None = None
    min_count: int | None = None
    first_unknown: bool = False
    errors: list[MarkedText] = field(default_factory=list)
    keyboard: str | None = None
    seed: int = 0

    @property
    def needs_held_out(self) -> bool:
        return self.neural == "interpolated" or (self.smoothing in NEED_HELD_OUT and self.neural != "alone")
