"""Fine-tunes the encoder, and resumes from a checkpoint if there is one. Usage: train.py FOLDER"""

import sys
import time
from collections.abc import Sequence
from pathlib import Path

import torch
from encoder import HAS_BF16, Subwords
from network import Network
from recipe import Recipe
from sentences import Sentence, in_batches, read_sentences, training_batches
from storage import WEIGHTS, load_weights, new_network, read_recipe, save, trained_weights
from torch import Tensor
from torch.nn import functional
from torch.nn.utils.rnn import pad_sequence

IGNORED = -100
WARM_UP_SHARE = 0.06
CHECKPOINT_SECONDS = 300
LONGEST_GRADIENT = 2.0


def targets(rows: Sequence[Sequence[int]]) -> Tensor:
    return pad_sequence([torch.tensor([IGNORED, *row]) for row in rows], batch_first=True, padding_value=IGNORED)


def class_targets(classes: Sequence[str], rows: Sequence[Sequence[str]]) -> Tensor:
    indexes = {name: index for index, name in enumerate(classes)}
    return targets([[indexes.get(name, IGNORED) for name in row] for row in rows])


def cross_entropy(scores: Tensor, right: Tensor) -> Tensor:
    return functional.cross_entropy(scores.flatten(0, -2).float(), right.flatten(), reduction="sum")


def run_batch(network: Network, sentences: Sequence[Sentence], subwords: Sequence[Subwords]) -> tuple[Tensor, int]:
    """The summed loss, and how many words have the right head and label as their best."""
    units = network.encoder(subwords)
    words = network.words(units, [each.lengths for each in sentences], [each.source for each in sentences])
    heads = targets([each.heads for each in sentences])
    labels = class_targets(network.vocabulary.labels, [each.labels for each in sentences])
    arc_scores = network.arc_scores(words)
    label_scores = network.label_scores(words, heads.clamp(min=0)[:, :, None]).squeeze(2)
    loss = cross_entropy(arc_scores, heads) + cross_entropy(label_scores, labels)
    for column, scores in network.tag_scores(words).items():
        right = class_targets(network.vocabulary.tags[column], [each.tags[column] for each in sentences])
        loss = loss + cross_entropy(scores, right) / 2
    for own, sentence in zip(units, sentences, strict=True):
        joined = torch.tensor([float(unit > 0) for length in sentence.lengths for unit in range(length)])[1:]
        loss = loss + functional.binary_cross_entropy_with_logits(
            network.joint_scores(own).float(), joined, reduction="sum"
        )
    is_right = (arc_scores.argmax(-1) == heads) & (label_scores.argmax(-1) == labels)
    return loss, int(is_right.sum())


def greedy_accuracy(network: Network, sentences: Sequence[Sentence]) -> float:
    """Only a guide while training: it decodes no tree, and counts subtypes."""
    subwords = [network.encoder.subwords(each.units) for each in sentences]
    sizes = [len(each.ids) for each in subwords]
    right = 0
    network.eval()
    with torch.inference_mode(), torch.autocast("cpu", dtype=torch.bfloat16, enabled=HAS_BF16):
        for batch in in_batches(sorted(range(len(sizes)), key=sizes.__getitem__), sizes, 1000):
            right += run_batch(network, [sentences[i] for i in batch], [subwords[i] for i in batch])[1]
    network.train()
    return 100 * right / sum(len(each.heads) for each in sentences)


def optimiser_for(network: Network, recipe: Recipe) -> torch.optim.Optimizer:
    trained = [(name, weights) for name, weights in network.named_parameters() if weights.requires_grad]
    pretrained = [weights for name, weights in trained if name.startswith("encoder.")]
    fresh = [weights for name, weights in trained if not name.startswith("encoder.")]
    groups = [{"params": pretrained, "peak": recipe.encoder_rate}, {"params": fresh, "peak": recipe.rate}]
    return torch.optim.AdamW(groups, betas=(0.9, 0.98), weight_decay=0.01, fused=True)


def rate_share(done: float) -> float:
    return min(done / WARM_UP_SHARE, (1 - done) / (1 - WARM_UP_SHARE))


def train(folder: Path) -> None:
    recipe = read_recipe(folder)
    torch.manual_seed(recipe.seed)
    network = new_network(folder).train()
    optimiser = optimiser_for(network, recipe)
    sentences = read_sentences(folder / "training.jsonl")
    tuning = read_sentences(folder / "tuning.jsonl")
    subwords = [network.encoder.subwords(each.units) for each in sentences]
    sizes = [len(each.ids) for each in subwords]
    epochs = training_batches(sentences, sizes, recipe.batch_subwords, recipe.epochs, recipe.seed)
    steps = [(epoch, batch) for epoch, batches in enumerate(epochs) for batch in batches]
    mean_words = sum(len(sentences[i].heads) for _, batch in steps for i in batch) / len(steps)

    checkpoint = folder / "checkpoint.pt"
    first_step = 0
    if checkpoint.exists():
        saved = torch.load(checkpoint)
        load_weights(network, saved["weights"])
        optimiser.load_state_dict(saved["optimiser"])
        first_step = saved["step"]

    started = time.monotonic()
    last_saved = started
    for step in range(first_step, len(steps)):
        epoch, batch = steps[step]
        # A resumed run then draws the same dropout.
        torch.manual_seed(recipe.seed * len(steps) + step)
        for group in optimiser.param_groups:
            group["lr"] = group["peak"] * rate_share((step + 0.5) / len(steps))
        with torch.autocast("cpu", dtype=torch.bfloat16, enabled=HAS_BF16):
            loss, _ = run_batch(network, [sentences[i] for i in batch], [subwords[i] for i in batch])
        (loss / mean_words).backward()
        torch.nn.utils.clip_grad_norm_(network.parameters(), LONGEST_GRADIENT, foreach=True)
        optimiser.step()
        optimiser.zero_grad()
        minutes = (time.monotonic() - started) / 60
        if batch is epochs[epoch][-1]:
            print(f"epoch {epoch + 1}: {greedy_accuracy(network, tuning):.1f}% after {minutes:.0f} min", flush=True)
        if time.monotonic() - last_saved > CHECKPOINT_SECONDS:
            save(
                checkpoint, {"weights": trained_weights(network), "optimiser": optimiser.state_dict(), "step": step + 1}
            )
            print(f"step {step + 1} of {len(steps)} after {minutes:.0f} min", flush=True)
            last_saved = time.monotonic()
    save(folder / WEIGHTS, trained_weights(network))
    checkpoint.unlink(missing_ok=True)


if __name__ == "__main__":
    train(Path(sys.argv[1]))
