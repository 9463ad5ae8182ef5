"""The pretrained encoder, which gives a vector for the first and the last subword of each unit."""

from collections.abc import Sequence
from dataclasses import dataclass

import torch
from recipe import Recipe
from torch import Tensor, nn
from torch.nn.utils.rnn import pad_sequence
from transformers import AutoModel, AutoTokenizer

MOST_SUBWORDS_OF_UNIT = 8
HAS_BF16: bool = torch.cpu._is_avx512_bf16_supported()


@dataclass(frozen=True)
class Subwords:
    ids: list[int]
    starts: list[int]
    """Where each unit starts, and after them where the last one ends."""


class Encoder(nn.Module):
    def __init__(self, recipe: Recipe) -> None:
        super().__init__()
        self.masked_share = recipe.masked_share
        self.tokenizer = AutoTokenizer.from_pretrained(recipe.encoder)
        self.transformer = AutoModel.from_pretrained(
            recipe.encoder,
            num_hidden_layers=recipe.layers,
            add_pooling_layer=False,
            hidden_dropout_prob=recipe.encoder_dropout,
            attention_probs_dropout_prob=0.0,
            attn_implementation="eager",
        )
        self.width: int = self.transformer.config.hidden_size
        for frozen in [self.transformer.embeddings, self.transformer.encoder.layer[: recipe.frozen_layers]]:
            frozen.requires_grad_(False).to(torch.bfloat16 if HAS_BF16 else torch.float32)

    def subwords(self, units: Sequence[str]) -> Subwords:
        ids = [self.tokenizer.cls_token_id]
        starts = [1]
        for pieces in self.tokenizer(list(units), add_special_tokens=False)["input_ids"]:
            ids.extend(pieces[-MOST_SUBWORDS_OF_UNIT:] or [self.tokenizer.unk_token_id])
            starts.append(len(ids))
        return Subwords([*ids, self.tokenizer.sep_token_id], starts)

    def forward(self, batch: Sequence[Subwords]) -> list[tuple[Tensor, Tensor]]:
        padding = self.tokenizer.pad_token_id
        ids = pad_sequence([torch.tensor(each.ids) for each in batch], batch_first=True, padding_value=padding)
        present = ids != padding
        if self.training:
            is_special = torch.isin(ids, torch.tensor(self.tokenizer.all_special_ids))
            is_masked = (torch.rand(ids.shape) < self.masked_share) & ~is_special
            ids = ids.masked_fill(is_masked, self.tokenizer.mask_token_id)
        states = self.transformer(input_ids=ids, attention_mask=present).last_hidden_state
        bounds = [torch.tensor(each.starts) for each in batch]
        return [(own[starts[:-1]], own[starts[1:] - 1]) for own, starts in zip(states, bounds, strict=True)]
