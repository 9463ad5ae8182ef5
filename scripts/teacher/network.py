"""A word segmenter, a tagger and a biaffine parser (Dozat and Manning 2017) on one encoder."""

from collections.abc import Sequence
from dataclasses import dataclass

import torch
from encoder import Encoder
from recipe import Recipe, Vocabulary
from torch import Tensor, nn
from torch.nn.utils.rnn import pack_sequence, pad_packed_sequence

ARC_WIDTH = 384
LABEL_WIDTH = 256
SOURCE_WIDTH = 32
FARTHEST = 10
"""Arcs that are longer share a distance vector."""
IMPOSSIBLE = -1e4

Units = tuple[Tensor, Tensor]
"""The vectors of the first and of the last subword of each unit of a sentence."""


@dataclass(frozen=True)
class Words:
    """A padded batch, with the root at position 0."""

    states: Tensor
    present: Tensor


def projection(inputs: int, outputs: int, dropout: float) -> nn.Module:
    return nn.Sequential(nn.Linear(inputs, outputs), nn.GELU(), nn.Dropout(dropout))


class Network(nn.Module):
    def __init__(self, recipe: Recipe, vocabulary: Vocabulary) -> None:
        super().__init__()
        self.vocabulary = vocabulary
        self.encoder = Encoder(recipe)
        pair = 2 * self.encoder.width
        width = 2 * recipe.lstm
        self.dropout = nn.Dropout(recipe.dropout)
        self.joints = nn.Sequential(projection(pair, LABEL_WIDTH, recipe.dropout), nn.Linear(LABEL_WIDTH, 1))
        self.sources = nn.Embedding(len(vocabulary.sources), SOURCE_WIDTH)
        self.root = nn.Parameter(torch.zeros(1, width))
        self.word = nn.Sequential(nn.Linear(pair + SOURCE_WIDTH, width), nn.LayerNorm(width))
        self.lstm = nn.LSTM(width, recipe.lstm, bidirectional=True)
        self.taggers = nn.ModuleDict({column: nn.Linear(width, len(tags)) for column, tags in vocabulary.tags.items()})
        self.arc_head = projection(width, ARC_WIDTH, recipe.dropout)
        self.arc_dependent = projection(width, ARC_WIDTH, recipe.dropout)
        self.biaffine = nn.Linear(ARC_WIDTH, ARC_WIDTH)
        self.arc_distance = nn.Linear(ARC_WIDTH, 2 * FARTHEST + 1)
        self.label_head = nn.Linear(width, LABEL_WIDTH)
        self.label_dependent = nn.Linear(width, LABEL_WIDTH)
        self.label_distance = nn.Embedding(2 * FARTHEST + 1, LABEL_WIDTH)
        self.labeller = nn.Sequential(
            projection(3 * LABEL_WIDTH, 2 * LABEL_WIDTH, recipe.dropout),
            nn.Linear(2 * LABEL_WIDTH, len(vocabulary.labels)),
        )
        self.sources.weight.data[[" " in name for name in vocabulary.sources]] = 0
        nn.init.zeros_(self.biaffine.weight)
        nn.init.normal_(self.label_distance.weight, std=0.3)

    def source_vector(self, name: str) -> Tensor:
        """A source such as "ko-gsd upgraded" learns only how it differs from the one that its first word names."""
        rows = sorted({self.vocabulary.sources.index(each) for each in [name, name.split()[0]]})
        return self.sources.weight[rows].sum(0)

    def joint_scores(self, units: Units) -> Tensor:
        """The log odds that each unit is in one word with the next."""
        first, last = units
        return self.joints(self.dropout(torch.cat([last[:-1], first[1:]], -1))).squeeze(-1)

    def words(self, batch: Sequence[Units], lengths: Sequence[Sequence[int]], sources: Sequence[str]) -> Words:
        inputs: list[Tensor] = []
        for (first, last), own, name in zip(batch, lengths, sources, strict=True):
            sizes = torch.tensor(own)
            ends = sizes.cumsum(0)
            source = self.source_vector(name).expand(len(own), -1)
            edges = self.dropout(torch.cat([first[ends - sizes], last[ends - 1]], -1))
            inputs.append(torch.cat([self.root, self.word(torch.cat([edges, source], -1)).float()]))
        packed = pack_sequence(inputs, enforce_sorted=False)
        direct, counts = pad_packed_sequence(packed, batch_first=True)
        recurrent, _ = pad_packed_sequence(self.lstm(packed)[0], batch_first=True)
        return Words(self.dropout(direct + recurrent), torch.arange(direct.shape[1]) < counts[:, None])

    def tag_scores(self, words: Words) -> dict[str, Tensor]:
        return {column: tagger(words.states) for column, tagger in self.taggers.items()}

    def arc_scores(self, words: Words) -> Tensor:
        """By sentence, dependent and head."""
        sentences, size = words.present.shape
        dependents = self.arc_dependent(words.states)
        scores = self.biaffine(dependents) @ self.arc_head(words.states).transpose(1, 2) / ARC_WIDTH**0.25
        distances = distance_classes(torch.arange(size).expand(sentences, size, size))
        scores = scores + self.arc_distance(dependents).gather(2, distances)
        return scores.float().masked_fill(~words.present[:, None, :] | torch.eye(size, dtype=torch.bool), IMPOSSIBLE)

    def label_scores(self, words: Words, heads: Tensor) -> Tensor:
        """`heads` has some candidates for each word. The scores are by sentence, dependent, candidate and label."""
        sentences = torch.arange(heads.shape[0])[:, None, None]
        head = self.label_head(words.states)[sentences, heads]
        dependent = self.label_dependent(words.states)[:, :, None, :].expand_as(head)
        distance = self.label_distance(distance_classes(heads))
        return self.labeller(torch.cat([head + distance, dependent, head * dependent], -1))


def distance_classes(heads: Tensor) -> Tensor:
    dependents = torch.arange(heads.shape[1])[None, :, None]
    return (heads - dependents).clamp(-FARTHEST, FARTHEST) + FARTHEST
