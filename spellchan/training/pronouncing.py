"""Learning to pronounce from a dictionary: line each word's letters up with its sounds, then fit the network."""

from collections import Counter, defaultdict
from itertools import pairwise

import numpy as np
from tqdm import tqdm

from spellchan.arrays import Floats, Ints, code_points, lengths_of
from spellchan.channel.phones import PHONES
from spellchan.model.pronouncer import EDGE, LETTERS, REACH, SYMBOLS, UNTYPED, WIDTH, Pronouncer, windows_of
from spellchan.training.adam import Adam, gradients_of

_ROUNDS = 6
_LEAST_USES = 25  # of an outcome; rarer ones are abbreviations, or accidents of alignment
_HIDDEN, _BATCH, _RATE = (192, 128), 512, 0.004
_CUT_SHORT = 0.2  # of the examples, so that it can say a prefix too


def aligned(entries: list[tuple[str, str]]) -> list[list[str]]:
    """For each (word, sounds), each letter's sounds. No word may have over two sounds a letter."""
    by_shape = defaultdict(list)
    for number, (word, sounds) in enumerate(entries):
        by_shape[len(word), len(sounds)].append(number)
    groups = [
        (numbers, _spelt([entries[n][0] for n in numbers], LETTERS), _spelt([entries[n][1] for n in numbers], PHONES))
        for numbers in by_shape.values()
    ]
    # [letter, first sound, second sound], where 0 is none. At first, a letter goes with the sound that is as far along.
    counts = np.full((len(LETTERS) + 1, len(PHONES) + 1, len(PHONES) + 1), 0.01)
    for _, letters, phones in groups:
        places = np.arange(letters.shape[1]) * phones.shape[1] // letters.shape[1]
        np.add.at(counts[:, :, 0], (letters, phones[:, places]), 1)
    counts[:, 0, 0] = counts.sum(axis=(1, 2)) / 8
    for _ in range(_ROUNDS):
        scores = np.log(counts / counts.sum(axis=(1, 2), keepdims=True))
        paths = [_best_paths(letters, phones, scores) for _, letters, phones in groups]
        counts = np.full_like(counts, 0.01)
        for (_, letters, _), (firsts, seconds) in zip(groups, paths, strict=True):
            np.add.at(counts, (letters, firsts, seconds), 1)
    names = np.array(["", *PHONES], object)
    found = {
        number: sounds
        for (numbers, _, _), (firsts, seconds) in zip(groups, paths, strict=True)
        for number, sounds in zip(numbers, (names[firsts] + names[seconds]).tolist(), strict=True)
    }
    return [found[number] for number in range(len(entries))]


def fit_pronouncer(words: list[str], sounds: list[list[str]], weights: Floats, steps: int) -> Pronouncer:
    """`sounds` are `aligned` with `words`, each of which is drawn by its weight."""
    said = [outcome for word in sounds for outcome in word]
    outcomes = sorted(outcome for outcome, uses in Counter(said).items() if uses >= _LEAST_USES)
    numbers = {outcome: number for number, outcome in enumerate(outcomes)}
    targets, windows = np.array([numbers.get(outcome, -1) for outcome in said]), windows_of(words, EDGE)
    chances = weights.repeat(lengths_of(words)) * (targets >= 0)

    random = np.random.default_rng(0)
    shapes = list(pairwise([WIDTH * SYMBOLS, *_HIDDEN, len(outcomes)]))
    matrices = [random.normal(0, 0.1, shape).astype(np.float32) for shape in shapes]
    biases = [np.zeros(shape[1], np.float32) for shape in shapes]
    optimiser, examples = Adam([*matrices, *biases]), np.arange(_BATCH)
    batches = random.choice(len(targets), (steps, _BATCH), p=chances / chances.sum())
    for step, batch in enumerate(tqdm(batches, "Learning to pronounce", disable=None)):
        layers = [np.zeros((_BATCH, WIDTH * SYMBOLS), np.float32)]
        layers[0][examples[:, None], _cut_short(windows[batch], random)] = 1
        for matrix, bias in zip(matrices[:-1], biases, strict=False):
            layers.append(np.maximum(layers[-1] @ matrix + bias, 0))
        logits = layers[-1] @ matrices[-1] + biases[-1]
        error = np.exp(logits - logits.max(axis=1, keepdims=True))
        error /= error.sum(axis=1, keepdims=True)
        error[examples, targets[batch]] -= 1
        optimiser.step(gradients_of(matrices, layers, error / _BATCH), _RATE * (1 - step / steps))
    return Pronouncer(outcomes, matrices, biases)


def _cut_short(windows: Ints, random: np.random.Generator) -> Ints:
    seen = np.where(random.random(len(windows)) < _CUT_SHORT, random.integers(REACH, size=len(windows)), REACH)
    return np.where(np.arange(WIDTH) > REACH + seen[:, None], UNTYPED + SYMBOLS * np.arange(WIDTH), windows)


def _spelt(words: list[str], alphabet: str) -> Ints:
    """[words, letters], from 1. They are all of one length."""
    return code_points(alphabet).searchsorted(code_points("".join(words))).reshape(len(words), -1) + 1


def _best_paths(letters: Ints, phones: Ints, scores: Floats) -> tuple[Ints, Ints]:
    """Viterbi's search, for words of one shape in step: each letter's first and second sound."""
    (words, length), sounds = letters.shape, phones.shape[1]
    best, choices = np.full((words, sounds + 1), -np.inf), []
    best[:, 0] = 0
    for letter in letters.T[:, :, None]:
        ways = np.full((3, words, sounds + 1), -np.inf)  # by how many sounds the letter takes
        ways[0] = best + scores[letter, 0, 0] + 1e-6 * np.arange(sounds + 1)  # of a doubled letter, the first is said
        ways[1, :, 1:] = best[:, :-1] + scores[letter, phones, 0]
        ways[2, :, 2:] = best[:, :-2] + scores[letter, phones[:, :-1], phones[:, 1:]]
        best = ways.max(axis=0)
        choices.append(ways.argmax(axis=0))
    firsts, seconds = np.zeros((2, words, length), np.int64)
    every, done = np.arange(words), np.full(words, sounds)
    for place in reversed(range(length)):
        taken = choices[place][every, done]
        firsts[:, place] = phones[every, np.minimum(done - taken, sounds - 1)] * (taken > 0)
        seconds[:, place] = phones[every, done - 1] * (taken == 2)
        done -= taken
    return firsts, seconds
