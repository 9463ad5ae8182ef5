/** A file's finished sentences, and the sentences that an edit has changed. */
import { sharedEnds } from '../../base/lists';
import { requiredColumns } from '../../conllu/finished';
import type { Block } from '../../conllu/blocks';
import { isDraft } from '../../conllu/status';
import type { Pausable } from '../../host/slices';
import { chooseSample, type Listed, MOST_WORDS } from '../../parser/adaptation/finished';
import { hashText } from '../../parser/models/hash';
import { exceededLimit } from '../../conllu/limits';
import type { OpenFile } from '../document/open-file';

export interface Listing {
  readonly finished: readonly Listed[];
  /** The digests of those that come just before work that is still to do, the nearest first. */
  readonly latest: readonly number[];
  readonly marksDrafts: boolean;
}

const digests = new WeakMap<Block, number>();
const openCells = new WeakMap<OpenFile['options'], Map<string, RegExp>>();

export function digestOfBlock(block: Block): number {
  const digest = digests.get(block) ?? hashText(block.text.trimEnd());
  digests.set(block, digest);
  return digest;
}

/** Finds a word that lacks its head, label or tag. Checking a large treebank for that would take seconds. */
function openCellIn({ document, options }: OpenFile): RegExp {
  const { positions } = document.layout;
  const needed = requiredColumns(options).map((column) => positions[column]);
  const cells = needed.filter((position) => position > 0).map((position) => `(?:[^\\t\\n]*\\t){${position - 1}}`);
  const source = `^\\d+\\t(?:${cells.join('|')})_(?:\\t|$)`;
  const known = openCells.get(options) ?? new Map<string, RegExp>();
  const pattern = known.get(source) ?? new RegExp(source, 'm');
  openCells.set(options, known.set(source, pattern));
  return pattern;
}

/** Undefined unless the block looks like a finished sentence. Whether it is a tree is seen when it is learnt. */
export function listed(file: OpenFile, block: Block, openCell = openCellIn(file)): Listed | undefined {
  const { text } = block;
  if (file.isGarbled || exceededLimit(block) || isDraft(text) || openCell.test(text)) return undefined;
  const words = text.match(/^\d+\t/gm)?.length;
  return words ? { text, columns: file.document.layout.names, digest: digestOfBlock(block), words } : undefined;
}

export function* listFinished(files: readonly OpenFile[]): Pausable<Listing> {
  const finished: Listed[] = [];
  const distances = new Map<number, number>();
  let marksDrafts = false;
  for (const file of files) {
    const openCell = openCellIn(file);
    let run: number[] = [];
    for (const block of file.document.blocks) {
      const sentence = listed(file, block, openCell);
      if (sentence) {
        finished.push(sentence);
        run.push(sentence.digest);
      } else if (isDraft(block.text) || openCell.test(block.text)) {
        marksDrafts ||= isDraft(block.text);
        run.forEach((digest, i) => distances.set(digest, run.length - i));
        run = [];
      }
      yield;
    }
  }
  return { finished, marksDrafts, latest: [...distances].sort((a, b) => a[1] - b[1]).map(([digest]) => digest) };
}

/** Up to half of it is the latest work. The files alone decide, so every machine takes the same sentences. */
export function sampleFrom({ finished, latest }: Omit<Listing, 'marksDrafts'>, mostWords: number): Listed[] {
  const lengths = new Map(finished.map(({ digest, words }) => [digest, words]));
  const preferred = new Set<number>();
  let words = 0;
  for (const digest of latest) {
    words += lengths.get(digest) ?? 0;
    if (words > mostWords / 2) break;
    preferred.add(digest);
  }
  return chooseSample(finished, mostWords, (digest) => Number(preferred.has(digest)));
}

/** The sentences that a thorough adaptation learns beside its sample. */
export function furtherFrom(finished: readonly Listed[], sample: readonly Listed[]): Listed[] {
  const taken = new Set(sample.map(({ digest }) => digest));
  const others = finished.filter(({ digest }) => !taken.has(digest));
  return chooseSample(others, MOST_WORDS.tuning - MOST_WORDS.adapting);
}

/** The blocks that are on one side only. Those between two distant edits are on both. */
export function changeBetween(before: readonly Block[], after: readonly Block[]): { removed: Block[]; added: Block[] } {
  const { start, tail } = sharedEnds(before, after);
  const old = before.slice(start, before.length - tail);
  const fresh = after.slice(start, after.length - tail);
  return { removed: without(old, fresh), added: without(fresh, old) };
}

function without(blocks: readonly Block[], others: readonly Block[]): Block[] {
  const texts = new Set(others.map(({ text }) => text));
  return blocks.filter(({ text }) => !texts.has(text));
}
