/** What earlier releases have decided about sentences that are not in both the release and the working files. */
import type { Working } from './collect';
import type { Split } from './name';
import { type Passage, splitOf } from './passages';
import { digestOf, type ReleaseRecord } from './record';
import type { Settled } from './settle';

export type History = Pick<ReleaseRecord, 'withdrawn' | 'deleted' | 'kept'>;

/** About a second's work. */
const MOST_COMPARISONS = 20_000_000;

const digestOfId = (id: string): string => digestOf(`id ${id}`);

/** Of its first sentence, as the release has it or had it. */
function digestOfPassage({ base, published, working }: Passage): string {
  return digestOf((base.at(0) ?? published.at(0))?.block.letters ?? working[0].prepared.letters);
}

export class Memory {
  private readonly withdrawn: Map<string, Split>;
  private readonly deleted: Set<string>;
  private readonly kept: Set<string>;

  constructor(history: History, passages: readonly Passage[], sentences: readonly Working[]) {
    this.withdrawn = new Map(Object.entries(history.withdrawn));
    this.deleted = new Set(history.deleted);
    this.kept = new Set(history.kept);
    this.noteHeirs(passages, sentences);
  }

  /** A sentence that comes back goes where it was, even if its spelling has been corrected. */
  splitOf({ prepared: { letters, id } }: Working): Split | undefined {
    return this.withdrawn.size > 0
      ? (this.withdrawn.get(digestOf(letters)) ?? this.withdrawn.get(digestOfId(id)))
      : undefined;
  }

  wasDeleted(passage: Passage): boolean {
    return this.deleted.size > 0 && this.deleted.has(digestOfPassage(passage));
  }

  isKept(passage: Passage): boolean {
    return this.kept.size > 0 && this.kept.has(digestOfPassage(passage));
  }

  after(outcomes: readonly (Settled & { passage: Passage; split: Split })[]): History {
    const withdrawn = new Map(this.withdrawn);
    const deleted = new Set(this.deleted);
    const kept: string[] = [];
    for (const { passage, split, result, question } of outcomes) {
      const { base, published, working } = passage;
      if (result.length > 0) {
        if (this.wasDeleted(passage)) deleted.delete(digestOfPassage(passage));
        if (working.at(0)?.leftOut === 'status' && !question) kept.push(digestOfPassage(passage));
        continue;
      }
      if (base.length > 0 && published.length === 0) deleted.add(digestOfPassage(passage));
      for (const { block } of [...base, ...published]) {
        withdrawn.set(digestOf(block.letters), split);
        if (block.id !== '') withdrawn.set(digestOfId(block.id), split);
      }
    }
    return { withdrawn: Object.fromEntries(withdrawn), deleted: [...deleted], kept };
  }

  /** A released sentence may have been cut up or joined to another, with new ids. What has its words stays in its split. */
  private noteHeirs(passages: readonly Passage[], sentences: readonly Working[]): void {
    const known = new Set(passages.filter((passage) => splitOf(passage)).flatMap(({ working }) => working));
    const unknown = sentences.filter((sentence) => !known.has(sentence)).map(({ prepared }) => prepared.letters);
    const lettersIn = ({ working }: Passage): string => working.map(({ prepared }) => prepared.letters).join('');
    const changed = passages.flatMap((passage) =>
      passage.base.filter(({ block }) => !lettersIn(passage).includes(block.letters)),
    );
    for (const { block, split } of changed.length * unknown.length <= MOST_COMPARISONS ? changed : [])
      for (const letters of unknown)
        if (block.letters.includes(letters) || letters.includes(block.letters))
          this.withdrawn.set(digestOf(letters), split);
  }
}
