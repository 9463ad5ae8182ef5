/** What git knows of the merge that a file is in, or that the last commit made. */
import { lineEndOf, withLineEnds } from '../../conllu/blocks';
import { readConflict } from '../../conllu/conflict';
import type { Sentence } from '../../conllu/sentence';
import type { Origins } from '../../alignment/sentence-borders';
import { pairSentences } from '../../alignment/pair-sentences';
import { readStored, type StoredSentence } from '../../merging/stored-sentences';
import { mapVersions, type Side, type Versions } from '../../merging/three-way';
import type { OpenFile } from '../document/open-file';

type Version = keyof Versions<string>;

/** One side of the file as the editor has it. */
interface Reading {
  readonly sentences: readonly StoredSentence[];
  /** The block of each. */
  readonly blocks: readonly number[];
}

class GitMerge {
  private readonly stored: Versions<readonly StoredSentence[]>;
  private readonly readings = new Map<Side, Reading>();
  private readonly origins = new Map<string, Origins>();
  readonly version: number;

  constructor(
    private readonly file: OpenFile,
    readonly texts: Versions<string>,
  ) {
    const { layout, blocks } = file.document;
    this.version = file.version;
    // Git stores LF where the working copy may have CR LF.
    const end = lineEndOf(blocks.at(0)?.text ?? '');
    this.stored = mapVersions(texts, (text) => readStored(withLineEnds(text, end), layout).sentences);
  }

  /** The sentences of each version that the block comes from. */
  versionsOf(block: number): Versions<string> {
    const textOf = (version: Version, ...sides: Side[]): string => {
      const indexes = new Set(sides.flatMap((side) => this.sourcesOf(block, version, side)));
      return [...indexes]
        .sort((a, b) => a - b)
        .map((index) => this.stored[version][index].body + this.stored[version][index].tail)
        .join('');
    };
    return { base: textOf('base', 'ours', 'theirs'), ours: textOf('ours', 'ours'), theirs: textOf('theirs', 'theirs') };
  }

  private sourcesOf(block: number, version: Version, side: Side): number[] {
    const { sentences, blocks } = this.reading(side);
    const key = `${version} ${side}`;
    const paired = this.origins.get(key) ?? pairSentences(this.stored[version], sentences);
    this.origins.set(key, paired);
    const sources = new Set(paired.origins.flatMap((origin, i) => (blocks[i] === block ? (origin ?? []) : [])));
    for (const source of sources) if (paired.runOn.has(source)) sources.add(source + 1);
    return [...sources];
  }

  private reading(side: Side): Reading {
    const known = this.readings.get(side);
    if (known) return known;
    const { layout, blocks } = this.file.document;
    const each = blocks.map(({ text }) => readStored(readConflict(text)?.[side].join('') ?? text, layout).sentences);
    const reading = { sentences: each.flat(), blocks: each.flatMap((sentences, index) => sentences.map(() => index)) };
    this.readings.set(side, reading);
    return reading;
  }
}

const merges = new WeakMap<OpenFile, GitMerge>();

export function versionsInGit(file: OpenFile, block: number): Versions<string> | undefined {
  const texts = file.surroundings.mergeInGit();
  if (!texts) return undefined;
  const known = merges.get(file);
  const merge = known?.texts === texts && known.version === file.version ? known : new GitMerge(file, texts);
  merges.set(file, merge);
  return merge.versionsOf(block);
}

/** A cheap test: each row of the sentence is from one side or the other. */
export function mayBeLineMerge(file: OpenFile, { rows }: Sentence): boolean {
  const texts = file.surroundings.mergeInGit();
  return rows.every(({ text }) => texts?.ours.includes(text) === true || texts?.theirs.includes(text) === true);
}
