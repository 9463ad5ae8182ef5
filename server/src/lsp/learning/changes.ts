/** What has been corrected and finished in the editor. It lasts until the server ends, whatever tabs are closed. */
import type { Block } from '../../conllu/blocks';
import type { Changes } from '../../parser/adaptation/adapted-parser';
import type { Listed } from '../../parser/adaptation/finished';
import type { OpenFile } from '../../service/document/open-file';
import { EditLog, type History } from '../../service/learning/edit-log';
import { changeBetween, digestOfBlock, listed } from '../../service/learning/listing';

/** An edit to more sentences than this is a paste, a checkout or a bulk change, and not a decision about suggestions. */
const MOST_AT_ONCE = 2;
/** Learning more sentences than this is left to the next adaptation. */
const MOST_CAUGHT_UP = 30;

export class ChangeTracker {
  readonly log: EditLog;
  private readonly removed = new Set<number>();
  private readonly added = new Map<number, Listed>();
  /** When each sentence was first finished, so that an undo restores the order. */
  private readonly ranks = new Map<number, number>();
  /** The blocks that each file with unsaved changes has on disk. */
  private readonly saved = new WeakMap<OpenFile, readonly Block[]>();
  private deliberate: string | undefined;

  constructor(history: History) {
    this.log = new EditLog(history);
  }

  /** A sentence is learnt only once its edits are decided. A parser that had learnt it would claim to have suggested it. */
  get changes(): Changes {
    const { undecidedTexts } = this.log;
    const rankOf = ({ digest }: Listed): number => this.ranks.get(digest) ?? 0;
    const added = [...this.added.values()]
      .filter(({ text }) => !undecidedTexts.has(text))
      .sort((a, b) => rankOf(a) - rankOf(b));
    return { removed: [...this.removed], added, corrections: this.log.corrections };
  }

  /** A sentence's next change to this text is no undo, although it may look like one. */
  expect(text: string): void {
    this.deliberate = text;
  }

  noteChange(file: OpenFile, before: readonly Block[]): void {
    if (!this.saved.has(file)) this.saved.set(file, before);
    const { removed, added } = changeBetween(before, file.document.blocks);
    const results = new Set(added.map(({ text }) => text));
    const isDeliberate = results.has(this.deliberate ?? '');
    this.deliberate = undefined;
    const isByHand = added.length <= MOST_AT_ONCE;
    const edited = this.log.textsIn(file.identity);
    removed.forEach(({ text }, i) => {
      const isRetraced = !isDeliberate && edited.has(text) && this.log.retrace(file.identity, text, results);
      if (!isRetraced && isByHand && removed.length === added.length)
        this.log.add({ file: file.identity, before: text, after: added[i].text });
    });
    this.replace(file, removed, added, isByHand);
  }

  noteSaving(file: OpenFile): void {
    this.saved.delete(file);
    this.log.noteSaving(file.identity);
  }

  noteClosing(file: OpenFile): void {
    const saved = this.saved.get(file);
    if (!saved) return;
    const { removed, added } = changeBetween(file.document.blocks, saved);
    this.replace(file, removed, added, false);
    this.log.revert(file.identity);
  }

  /** `adapted` are the sentences of the adaptation in use, and `wanted` those that a new one would have. */
  catchUp(adapted: readonly number[], finished: readonly Listed[], wanted: readonly Listed[]): void {
    const known = new Set(adapted);
    const present = new Set(finished.map(({ digest }) => digest));
    this.removed.clear();
    for (const digest of known) if (!present.has(digest)) this.removed.add(digest);
    for (const digest of this.added.keys()) if (!present.has(digest) || known.has(digest)) this.added.delete(digest);
    for (const sentence of wanted.filter(({ digest }) => !known.has(digest)).slice(-MOST_CAUGHT_UP)) this.add(sentence);
  }

  /** A new adaptation has these sentences. */
  startFrom(adapted: readonly number[]): void {
    const known = new Set(adapted);
    for (const digest of known) this.added.delete(digest);
    for (const digest of this.removed) if (!known.has(digest) && !this.ranks.has(digest)) this.removed.delete(digest);
  }

  private replace(file: OpenFile, removed: readonly Block[], added: readonly Block[], isByHand: boolean): void {
    for (const block of removed) {
      if (listed(file, block)) this.removed.add(digestOfBlock(block));
      this.added.delete(digestOfBlock(block));
    }
    for (const block of added) {
      const digest = digestOfBlock(block);
      // One that comes back counts as it did before it went.
      const counts = this.removed.delete(digest) ? this.ranks.has(digest) : isByHand;
      const sentence = counts ? listed(file, block) : undefined;
      if (sentence) this.add(sentence);
    }
  }

  private add(sentence: Listed): void {
    if (!this.ranks.has(sentence.digest)) this.ranks.set(sentence.digest, this.ranks.size);
    this.added.set(sentence.digest, sentence);
  }
}
