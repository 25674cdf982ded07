"""What the user should know, without nagging."""

from collections.abc import Callable, Collection


class Notices:
    def __init__(self, show: Callable[[str], object]) -> None:
        self._show, self._told = show, set[str]()

    def tell(self, problem: str, *, again: bool = False) -> None:
        if again or problem not in self._told:
            self._told.add(problem)
            self._show(problem)

    def replace(self, earlier: Collection[str], problems: Collection[str]) -> None:
        """A problem that was mended is told again if it comes back."""
        self._told -= set(earlier).difference(problems)
        for problem in problems:
            self.tell(problem)
