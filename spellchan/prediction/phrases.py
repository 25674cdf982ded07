"""Several words in one slot, where that is likely to save more keys than another single word would."""

from collections.abc import Callable, Collection

Ranked = list[tuple[str, float]]  # folded words, and their probability
_KEYS_A_WORD = 0.8  # that each further word of a phrase saves, against a word's own slot
_KEYS_FOR_A_SPACE = 0.1  # that a word saves when it is already typed in full
_LONGEST = 4  # words
_MOST_TRIES = 4  # each asks the model, and a key is waiting
_LEAST_CHANCE = 0.1  # of each further word
_LIKELIEST_FOLLOWER = 0.6  # a word that could not make a phrase even with this is not tried


def by_savings(
    words: Ranked,
    prefix: str,
    history: tuple[str, ...],
    followers: Callable[[tuple[str, ...]], Ranked],
    skip: Collection[str],
) -> Ranked:
    """`words`, and the phrases that start with them and beat the last of them, best first."""
    found = {word: (probability, _KEYS_FOR_A_SPACE if word == prefix else 1) for word, probability in words}
    bar = min((probability * keys for probability, keys in found.values()), default=0)
    growing, tries = list(words), _MOST_TRIES
    while growing and tries:
        growing.remove(likeliest := max(growing, key=lambda each: each[1]))
        start, probability = likeliest
        size = start.count(" ") + 1
        if size < _LONGEST and probability * _LIKELIEST_FOLLOWER * _KEYS_A_WORD > bar:
            tries -= 1
            for word, chance in followers((*history, *start.split())):
                if probability * chance * _KEYS_A_WORD > bar and chance > _LEAST_CHANCE:
                    growing.append((f"{start} {word}", probability * chance))
                    found[f"{start} {word}"] = probability * chance, _KEYS_A_WORD
    best = sorted(found, key=lambda phrase: found[phrase][0] * found[phrase][1], reverse=True)
    return [(phrase, found[phrase][0]) for phrase in best if " " not in phrase or phrase not in skip]
