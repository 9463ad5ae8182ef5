import type { Range, TextEdit } from 'vscode-languageserver';
import type { Block } from '../../conllu/blocks';
import { ConlluDocument } from '../../conllu/document';
import type { Edit } from '../../conllu/edits';
import type { Detection } from '../../conllu/encoding';
import type { Fingerprint } from '../../conllu/misreading';
import type { Span } from '../../conllu/row';
import type { Sentence } from '../../conllu/sentence';
import type { TreebankDefinition } from '../../project/treebank';
import { checkBlock, type SentenceReport } from '../../rules/check-sentence';
import { exceededLimit } from '../../conllu/limits';
import { type CheckOptions, checkOptions, type CheckSettings } from '../../rules/options';
import { sharedEnds, replaced } from '../../base/lists';
import { NO_SURROUNDINGS, type Surroundings } from './surroundings';

/** The state of what has been learnt from a file's treebank. */
export interface Learnt {
  /** Changes with each new adaptation. */
  readonly id: string;
  readonly hasModel: boolean;
  readonly misfits: boolean;
}

/** How a file is to be checked and parsed. */
export interface Setup {
  readonly settings: CheckSettings;
  readonly model: string | undefined;
  /** Undefined for a file that is never learnt from. */
  readonly treebank?: TreebankDefinition;
  readonly learnt?: Learnt;
  /** Set once the treebank's finished sentences have shown that. */
  readonly treebankWritesNoFeatures?: boolean;
  /** Whose name goes with a status. */
  readonly annotator?: string;
  /** Why the project file could not be used. */
  readonly failure: string | undefined;
  readonly guidelineFailure?: string;
}

/** What the bytes on disk say, which the editor's text does not show. */
export interface Storage {
  readonly detection: Detection;
  readonly hasByteOrderMark: boolean;
  /** Undefined if the encoding cannot be told. */
  readonly fingerprint: Fingerprint | undefined;
}

/** A sentence, and where it stands. */
export interface LocatedSentence {
  readonly sentence: Sentence;
  readonly index: number;
  readonly firstLine: number;
}

export const SAMPLE_LENGTH = 30_000;

/** A document in the editor, and the reports on its sentences. It knows no feature: each keeps its own state by file. */
export class OpenFile {
  readonly document: ConlluDocument;
  readonly surroundings: Surroundings;
  setup: Setup = { settings: { language: 'ud' }, model: undefined, failure: undefined };
  options: CheckOptions = checkOptions(this.setup.settings);
  /** The editor shows other characters than the file holds, so no check or edit can be trusted. */
  isGarbled = false;
  storage: Storage | undefined;
  private cache = new WeakMap<Block, SentenceReport>();
  /** The reports in the order of the blocks, as they were at the last call of `reports`. */
  private listed: { blocks: readonly Block[]; reports: readonly SentenceReport[] } = { blocks: [], reports: [] };

  constructor(
    readonly uri: string,
    /** Its path, or else its URI. */
    readonly name: string,
    public version: number,
    text: string,
    /** The same for every spelling of the file's path. */
    readonly identity = name,
    surroundingsOf: (file: OpenFile) => Surroundings = () => NO_SURROUNDINGS,
  ) {
    this.surroundings = surroundingsOf(this);
    this.document = new ConlluDocument(text);
  }

  /** The start of the text. */
  get sample(): string {
    let sample = '';
    for (const { text } of this.document.blocks) {
      sample += text;
      if (sample.length > SAMPLE_LENGTH) break;
    }
    return sample.slice(0, SAMPLE_LENGTH);
  }

  /** Also judges anew whether the editor has decoded those bytes wrongly. */
  setStorage(storage: Storage | undefined): void {
    this.storage = storage;
    const texts = this.document.blocks.map(({ text }) => text);
    this.isGarbled =
      storage?.fingerprint?.isMisread(texts, this.isGarbled) ??
      (storage !== undefined && texts.some((text) => text.includes('\ufffd')));
  }

  configure(setup: Setup): void {
    if (JSON.stringify(setup) === JSON.stringify(this.setup)) return;
    if (JSON.stringify(setup.settings) !== JSON.stringify(this.setup.settings)) {
      this.options = checkOptions(setup.settings);
      this.cache = new WeakMap();
      this.listed = { blocks: [], reports: [] };
    }
    this.setup = setup;
  }

  report(block: Block): SentenceReport {
    const known = this.cache.get(block);
    if (known) return known;
    const report = checkBlock(block, this.document.layout, this.options);
    this.cache.set(block, report);
    return report;
  }

  /** One report for each block. Undefined if the deadline comes first; the next call carries on from there. */
  reports(): readonly SentenceReport[];
  reports(deadline: number): readonly SentenceReport[] | undefined;
  reports(deadline = Infinity): readonly SentenceReport[] | undefined {
    const { blocks } = this.document;
    const old = this.listed;
    if (blocks === old.blocks) return old.reports;
    const { start, tail } = sharedEnds(blocks, old.blocks);
    const fresh: SentenceReport[] = [];
    for (let index = start; index < blocks.length - tail; index++) {
      fresh.push(this.report(blocks[index]));
      if (fresh.length % 64 === 0 && performance.now() > deadline) {
        this.listed = { blocks: blocks.slice(0, index + 1), reports: old.reports.slice(0, start).concat(fresh) };
        return undefined;
      }
    }
    this.listed = { blocks, reports: replaced(old.reports, start, old.reports.length - tail, fresh) };
    return this.listed.reports;
  }

  /** Undefined past the end, and for a block too large to read. */
  sentence(index: number): LocatedSentence | undefined {
    const { document } = this;
    if (index < 0 || index >= document.blocks.length || exceededLimit(document.blocks[index])) return undefined;
    return { sentence: document.sentence(index), index, firstLine: document.firstLine(index) };
  }

  sentenceAt(line: number): LocatedSentence | undefined {
    return this.sentence(this.document.blockIndexAt(line));
  }

  /** The edits' offsets count from the start of the block, and may run on through `count` blocks. */
  textEdits(index: number, edits: readonly Edit[], count = 1): TextEdit[] {
    const positionAt = this.document.positionsIn(index, count);
    return edits.map(({ start, end, text }) => ({
      range: { start: positionAt(start), end: positionAt(end) },
      newText: text,
    }));
  }
}

export function rangeOf(firstLine: number, { line, start, end }: Span): Range {
  return { start: { line: firstLine + line, character: start }, end: { line: firstLine + line, character: end } };
}
