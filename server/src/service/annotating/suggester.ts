/** What the diagram draws as suggestions: the parser's values for the cells that the annotator has not dealt with. */
import { LRUCache } from 'lru-cache';
import { hasDisputes } from '../../conllu/disputed';
import { LIMITS } from '../../conllu/limits';
import { sentenceId } from '../../conllu/metadata';
import type { Suggestions } from '../../parser/suggestions/suggestions';
import { isToDo } from '../../rules/facts';
import type { LocatedSentence, OpenFile } from '../document/open-file';
import { jobFor, type Parser } from '../parsing/parser-tasks';
import { ConfirmedCells } from './confirmed-cells';

/** A sentence at its place in the file, perhaps as an edit is about to leave it. */
export type NumberedSentence = Pick<LocatedSentence, 'sentence' | 'index'>;

/** The confirmed cells of so many sentences are kept for each file. */
const MOST_SENTENCES = 200;

/** Whether the file's sentence still waits for the annotator. */
export function isOpen(file: OpenFile, { index }: NumberedSentence): boolean {
  return isToDo(file.report(file.document.blocks[index]).facts);
}

export class Suggester {
  private readonly confirmed = new WeakMap<OpenFile, LRUCache<string, ConfirmedCells>>();

  constructor(readonly parser: Parser) {}

  confirmedIn(file: OpenFile, { sentence, index }: NumberedSentence): ConfirmedCells {
    const sentences = this.confirmed.get(file) ?? new LRUCache<string, ConfirmedCells>({ max: MOST_SENTENCES });
    // An id stays the same when a sentence above is split, joined or deleted. A sentence's number does not.
    const key = [sentenceId(sentence) ?? index, ...sentence.words.map(({ form }) => form)].join('\t');
    const cells = sentences.get(key) ?? new ConfirmedCells();
    sentences.set(key, cells);
    this.confirmed.set(file, sentences);
    return cells;
  }

  /** In a draft, they include the written values that nobody has read. Undefined where the parser has no say. */
  async pending(file: OpenFile, placed: NumberedSentence): Promise<Suggestions | undefined> {
    const { sentence } = placed;
    const job = jobFor(file);
    if (!job || hasDisputes(sentence) || sentence.words.length > LIMITS.wordsToParse) return undefined;
    const [all] = await this.parser('toShow', job, [sentence.text]);
    return this.confirmedIn(file, placed).without(sentence, all);
  }
}
