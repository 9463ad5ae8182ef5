/** The parser's suggestions, as quick fixes and as edits to many sentences. */
import { t } from '@vscode/l10n';
import type { TextEdit } from 'vscode-languageserver';
import type { Edit } from '../../conllu/edits';
import { InputError } from '../../base/input-error';
import type { Row } from '../../conllu/row';
import type { Sentence } from '../../conllu/sentence';
import { percent } from '../../diagram/scene';
import { arcEdits, suggestionEdits } from '../../parser/suggestions/accept';
import type { Arc } from '../../parser/suggestions/suggestions';
import { errorInValid } from '../../rules/check-sentence';
import { exceededLimit } from '../../conllu/limits';
import type { CheckOptions } from '../../rules/options';
import { clip, nameOf } from '../../rules/words';
import type { OpenFile } from '../document/open-file';
import { garbledMessage } from '../document/refusals';
import { refuseIfBlind } from '../team/blind';
import { type Job, jobFor, type Parser, type WordSuggestions } from './parser-tasks';

export interface Offer {
  readonly title: string;
  readonly edits: readonly Edit[];
  /** The rules whose problems it remedies. */
  readonly remedies: readonly string[];
  readonly isPreferred: boolean;
}

/** A long task's link to the user. */
export interface Watcher {
  readonly isCancelled: boolean;
  report(done: number): void;
}

export const TREE_RULES = ['non-tree', 'head-self-loop', 'multiple-roots', 'invalid-head', 'unknown-head'];
export const CROSSING_RULE = 'non-projective';
const MOST_HEADS = 3;
const MOST_HEADS_TRIED = 6;
const BATCH_SIZE = 40;

/** Undefined for a rule whose problems the parser does not fix. */
export function parserFixTitle(rule: string): string | undefined {
  if (rule === CROSSING_RULE) return t('Change the less likely head');
  return TREE_RULES.includes(rule) ? t('Repair the tree') : undefined;
}

export function arcTitle(sentence: Sentence, { word, head, label, probability }: Arc): string {
  const form = clip(sentence.words[word - 1].form);
  return head === 0
    ? t('Make {0} the root ({1})', form, percent(probability))
    : t('Attach {0} to {1} as {2} ({3})', form, nameOf(sentence.words[head - 1]), label, percent(probability));
}

export function repairOffer(sentence: Sentence, repair: readonly Arc[]): Offer[] {
  if (repair.length === 0) return [];
  const title =
    repair.length === 1
      ? arcTitle(sentence, repair[0])
      : t(
          'Repair the tree: change the heads of {0}',
          repair
            .slice(0, 5)
            .map(({ word }) => nameOf(sentence.words[word - 1]))
            .join(', '),
        );
  return [{ title, edits: repair.flatMap((arc) => arcEdits(sentence, arc)), remedies: TREE_RULES, isPreferred: true }];
}

/** Not preferred, because a crossing may be right. */
function uncrossingOffer(sentence: Sentence, arc: Arc): Offer {
  return {
    title: arcTitle(sentence, arc),
    edits: arcEdits(sentence, arc),
    remedies: [CROSSING_RULE],
    isPreferred: false,
  };
}

/** `row` is the word under the cursor, if there is one. `signing` goes with accepting the whole sentence. */
export function offersFor(
  sentence: Sentence,
  row: Row | undefined,
  { heads, repair, uncrossing, suggestions }: WordSuggestions,
  options: CheckOptions,
  signing: readonly Edit[],
): Offer[] {
  const fix = repair.length === 1 ? repair[0] : uncrossing;
  const isRepair = (arc: Arc): boolean => fix?.word === arc.word && fix.head === arc.head;
  const isOpen = row?.head === '_';
  const valid: Arc[] = [];
  for (const arc of heads.slice(0, MOST_HEADS_TRIED))
    if (valid.length < MOST_HEADS && !errorInValid(arcEdits(sentence, arc), sentence, options)) valid.push(arc);
  const attachments = valid
    .map((arc, rank) => ({
      arc,
      title: arcTitle(sentence, arc),
      edits: arcEdits(sentence, arc),
      remedies: isOpen ? ['unannotated'] : [],
      isPreferred: isOpen && rank === 0 && repair.length === 0,
    }))
    .filter(({ arc, edits }) => edits.length > 0 && !isRepair(arc));
  const all = [...signing, ...suggestionEdits(sentence, suggestions)];
  const isUnfinished = suggestions.arcs.length > 0 || suggestions.guesses.some(({ column }) => column === 'upos');
  return [
    ...repairOffer(sentence, repair),
    ...(uncrossing && repair.length === 0 ? [uncrossingOffer(sentence, uncrossing)] : []),
    ...attachments,
    ...(isUnfinished
      ? [
          {
            title: t('Accept all suggestions in this sentence'),
            edits: all,
            remedies: ['unannotated'],
            isPreferred: false,
          },
        ]
      : []),
  ];
}

export function requireJob(file: OpenFile): Job {
  if (file.isGarbled) throw new InputError(garbledMessage(file));
  refuseIfBlind(file);
  const job = jobFor(file);
  if (!job) throw new InputError(t('No model suits this file. Choose one in the status bar.'));
  return job;
}

export function unfinishedBlocks(file: OpenFile, fromLine: number, toLine: number): number[] {
  const { document } = file;
  const indexes: number[] = [];
  for (let index = Math.max(0, document.blockIndexAt(fromLine)); index <= document.blockIndexAt(toLine); index++) {
    const block = document.blocks[index];
    if (file.report(block).facts.unfinished && !exceededLimit(block)) indexes.push(index);
  }
  return indexes;
}

/** The edits that accept every suggestion between two lines, as drafts unless those are in one sentence. Undefined if cancelled, or if the text changed meanwhile. */
export async function acceptBetween(
  file: OpenFile,
  fromLine: number,
  toLine: number,
  parser: Parser,
  watcher: Watcher,
  above?: number,
): Promise<TextEdit[] | undefined> {
  const { document, version } = file;
  const job = requireJob(file);
  const indexes = unfinishedBlocks(file, fromLine, toLine);
  const draft = toLine === Infinity || document.blockIndexAt(fromLine) !== document.blockIndexAt(toLine);
  const result: TextEdit[][] = [];
  for (let start = 0; start < indexes.length; start += BATCH_SIZE) {
    const batch = indexes.slice(start, start + BATCH_SIZE);
    const stretches = batch.map((index) => ({
      text: document.blocks[index].text,
      from: fromLine - document.firstLine(index),
      to: toLine - document.firstLine(index),
    }));
    const edits = await parser('accept', job, stretches, { above, draft });
    if (watcher.isCancelled || file.version !== version) return undefined;
    result.push(...batch.map((index, i) => file.textEdits(index, edits[i])));
    watcher.report((start + batch.length) / indexes.length);
  }
  return result.flat();
}
