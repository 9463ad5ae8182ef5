/** A file's finished sentences, and the sentences that an edit has changed. */
import type { Block } from '../../conllu/blocks';
import { sharedEnds } from '../../base/lists';
import type { Listed } from '../../parser/adaptation/finished';
import { hashText } from '../../parser/models/hash';
import type { OpenFile } from '../document/open-file';

const digests = new WeakMap<Block, number>();

export function digestOfBlock(block: Block): number {
  const digest = digests.get(block) ?? hashText(block.text.trimEnd());
  digests.set(block, digest);
  return digest;
}

/** Undefined unless the block is a finished sentence. */
export function listed(file: OpenFile, block: Block): Listed | undefined {
  const { unfinished, wordCount } = file.report(block).facts;
  return unfinished || wordCount === 0 || file.isGarbled
    ? undefined
    : { text: block.text, columns: file.document.layout.names, digest: digestOfBlock(block), words: wordCount };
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
