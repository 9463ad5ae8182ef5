"""The settings of a teacher, and the names of its outputs."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from sentences import Sentence


@dataclass(frozen=True)
class Recipe:
    encoder: str
    layers: int
    """The encoder's layers above these are dropped: they serve its own task of guessing masked words."""
    frozen_layers: int
    lstm: int
    epochs: int
    batch_subwords: int
    encoder_rate: float
    rate: float
    encoder_dropout: float
    dropout: float
    masked_share: float
    seed: int


@dataclass(frozen=True)
class Vocabulary:
    sources: list[str]
    labels: list[str]
    tags: dict[str, list[str]]


def at_least(count: int, values: Iterable[str]) -> list[str]:
    return sorted(value for value, seen in Counter(values).items() if seen >= count and value)


def vocabulary_of(sentences: Sequence[Sentence]) -> Vocabulary:
    return Vocabulary(
        sources=at_least(1, (sentence.source for sentence in sentences)),
        labels=at_least(1, (label for sentence in sentences for label in sentence.labels)),
        tags={
            column: at_least(2, (tag for sentence in sentences for tag in sentence.tags[column]))
            for column in sentences[0].tags
        },
    )
