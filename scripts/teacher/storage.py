"""A teacher's folder: its recipe, its sentences, and what training has written there."""

import json
import os
from collections.abc import Mapping
from pathlib import Path

import torch
from network import Network
from recipe import Recipe, vocabulary_of
from sentences import read_sentences
from torch import Tensor

WEIGHTS = "weights.pt"


def read_recipe(folder: Path) -> Recipe:
    return Recipe(**json.loads((folder / "recipe.json").read_text(encoding="utf-8")))


def new_network(folder: Path) -> Network:
    return Network(read_recipe(folder), vocabulary_of(read_sentences(folder / "training.jsonl")))


def trained_weights(network: Network) -> dict[str, Tensor]:
    """The frozen weights are left out, since they come with the encoder."""
    return {name: weights.data for name, weights in network.named_parameters() if weights.requires_grad}


def load_weights(network: Network, saved: Mapping[str, Tensor]) -> None:
    for name, weights in trained_weights(network).items():
        weights.copy_(saved[name])


def save(path: Path, contents: Mapping[str, object]) -> None:
    """A run that is killed meanwhile leaves the old file."""
    partial = path.with_suffix(".partial")
    with partial.open("wb") as file:
        torch.save(contents, file)
        file.flush()
        os.fsync(file.fileno())
    partial.replace(path)
