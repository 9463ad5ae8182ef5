"""Writes the teacher's best choices for each word, in the conventions of each source.

Usage: annotate.py FOLDER SENTENCES OUTPUT SOURCE...

The output is 16-bit numbers, which scripts/training/teacher-output.ts reads. A sentence is its number of words, each
word's number of units, and then for each source a row for each word. A choice is a class and its cost in thousandths
of a nat. A row has the best heads, each followed by its best labels, and then the best UPOS and XPOS.
"""

import json
import sys
from collections.abc import Sequence
from dataclasses import asdict
from itertools import pairwise
from pathlib import Path

import torch
from encoder import HAS_BF16, Subwords
from network import Network, Units, Words
from sentences import Sentence, in_batches, read_sentences
from storage import WEIGHTS, load_weights, new_network
from torch import Tensor

CHOICES = 3
HIGHEST_COST = 30.0
BATCH_SUBWORDS = 1500


def best_choices(scores: Tensor) -> Tensor:
    """The last dimension becomes two: the choices, and their class and cost."""
    padded = torch.nn.functional.pad(scores.float(), (0, CHOICES), value=-torch.inf)
    best = padded.log_softmax(-1).topk(CHOICES)
    costs = (-1000 * best.values.clamp(min=-HIGHEST_COST)).long()
    return torch.stack([best.indices.clamp(max=scores.shape[-1] - 1), costs], -1)


def rows_of(network: Network, words: Words) -> Tensor:
    heads = best_choices(network.arc_scores(words))
    labels = best_choices(network.label_scores(words, heads[..., 0]))
    tags = [best_choices(network.taggers[column](words.states)) for column in ["upos", "xpos"]]
    return torch.cat([part.flatten(2) for part in [torch.cat([heads, labels.flatten(3)], -1), *tags]], -1)


def word_lengths(network: Network, sentence: Sentence, units: Units) -> list[int]:
    if not sentence.joint_priors:
        return sentence.lengths
    is_joined = network.joint_scores(units) + torch.tensor(sentence.joint_priors) > 0
    starts = [0, *(unit + 1 for unit, joined in enumerate(is_joined.tolist()) if not joined), len(sentence.units)]
    return [end - start for start, end in pairwise(starts)]


def annotate_batch(
    network: Network, sentences: Sequence[Sentence], subwords: Sequence[Subwords], sources: Sequence[str]
) -> list[Tensor]:
    units = network.encoder(subwords)
    lengths = [word_lengths(network, sentence, own) for sentence, own in zip(sentences, units, strict=True)]
    rows = torch.stack([rows_of(network, network.words(units, lengths, [name] * len(units))) for name in sources], 1)
    return [
        torch.cat([torch.tensor([len(own), *own]), table[:, 1 : len(own) + 1].flatten()]).short()
        for own, table in zip(lengths, rows, strict=True)
    ]


def annotate(folder: Path, sentences: Sequence[Sentence], output: Path, sources: Sequence[str]) -> None:
    network = new_network(folder).eval()
    load_weights(network, torch.load(folder / WEIGHTS))
    (folder / "vocabulary.json").write_text(json.dumps(asdict(network.vocabulary)), encoding="utf-8")
    if HAS_BF16:
        network.encoder.bfloat16()
    subwords = [network.encoder.subwords(each.units) for each in sentences]
    sizes = [len(each.ids) for each in subwords]
    results: dict[int, Tensor] = {}
    with torch.no_grad(), torch.autocast("cpu", dtype=torch.bfloat16, enabled=HAS_BF16):
        for batch in in_batches(sorted(range(len(sizes)), key=sizes.__getitem__), sizes, BATCH_SUBWORDS):
            tables = annotate_batch(network, [sentences[i] for i in batch], [subwords[i] for i in batch], sources)
            results.update(zip(batch, tables, strict=True))
    torch.cat([results[index] for index in range(len(sentences))]).numpy().tofile(output)


if __name__ == "__main__":
    annotate(Path(sys.argv[1]), read_sentences(Path(sys.argv[2])), Path(sys.argv[3]), sys.argv[4:])
