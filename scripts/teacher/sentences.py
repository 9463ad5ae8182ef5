"""Reads sentences from JSON lines, and puts those of like length into batches."""

import json
import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class Sentence:
    """Raw text has no source, heads, labels or tags."""

    units: list[str]
    """Vietnamese syllables, or Korean words."""
    lengths: list[int]
    """How many units each word has."""
    joint_priors: list[float] = field(default_factory=list)
    """If given, the teacher finds the words itself, and adds these to its log odds that a unit joins the next."""
    source: str = ""
    """The treebank whose conventions the sentence follows."""
    heads: list[int] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)
    tags: dict[str, list[str]] = field(default_factory=dict)
    period: int = 1
    """Training shows the sentence once in so many epochs."""


def read_sentences(path: Path) -> list[Sentence]:
    with path.open(encoding="utf-8") as lines:
        return [Sentence(**json.loads(line)) for line in lines]


def in_batches(order: Iterable[int], sizes: Sequence[int], budget: int) -> list[list[int]]:
    """`order` is by rising size. No batch exceeds the budget once it is padded, unless one sentence does."""
    batches: list[list[int]] = []
    for index in order:
        if batches and sizes[index] * (len(batches[-1]) + 1) <= budget:
            batches[-1].append(index)
        else:
            batches.append([index])
    return batches


def training_batches(
    sentences: Sequence[Sentence], sizes: Sequence[int], budget: int, epochs: int, seed: int
) -> list[list[list[int]]]:
    """The batches of each epoch. They depend on the seed alone, so a resumed run gets the same."""
    generator = random.Random(seed)
    schedule: list[list[list[int]]] = []
    for epoch in range(epochs):
        due = [index for index, sentence in enumerate(sentences) if (index + epoch) % sentence.period == 0]
        due.sort(key=lambda index: sizes[index] + generator.uniform(0, 3))
        batches = in_batches(due, sizes, budget)
        generator.shuffle(batches)
        schedule.append(batches)
    return schedule
