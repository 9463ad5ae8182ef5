/** The changes between two versions of a treebank, grouped by what was done. Sentences are paired as in a merge. */
import { t } from '@vscode/l10n';
import { pairOneToOne, pairSentences } from '../alignment/pair-sentences';
import { type SentenceSummary, summaryOf } from '../alignment/summary';
import { groupBy, tally } from '../base/tally';
import { withLineEnds } from '../conllu/blocks';
import { movable } from '../conllu/comments';
import type { ConlluDocument } from '../conllu/document';
import { exceededLimit } from '../conllu/limits';
import { sentenceId } from '../conllu/metadata';
import { readSentence, type Sentence } from '../conllu/sentence';
import { type ChangeKind, kindOf, spellKind } from '../corpus/change-kinds';
import { type Change, changesBetween, textOf } from '../corpus/changes';
import type { Pausable } from '../host/slices';
import { checkSentence, errorsIn } from '../rules/check-sentence';
import type { OpenFile } from '../service/document/open-file';

export interface Versions {
  readonly earlier: ConlluDocument;
  /** It is empty if the file has been deleted. */
  readonly file: OpenFile;
}

/** One sentence in both versions, or several where they were split or joined. */
export interface ChangedPassage extends Versions {
  /** The indexes of its blocks. Either list may be empty. */
  readonly before: readonly number[];
  readonly after: readonly number[];
}

export interface PlacedChange extends Omit<Change, 'row'> {
  readonly passage: ChangedPassage;
  /** Of the sentence, or else its number in the file. */
  readonly id: string;
  /** Its word in the later version. The line is counted from the start of the block. */
  readonly word?: { readonly id: string; readonly position: number; readonly line: number; readonly upos: string };
}

export interface ChangeGroup {
  readonly kind: ChangeKind;
  readonly changes: readonly PlacedChange[];
}

export interface Diff {
  /** In the order of the files. */
  readonly changes: readonly PlacedChange[];
  /** The rarest first. */
  readonly groups: readonly ChangeGroup[];
  readonly sentences: { readonly all: number; readonly changed: number };
  /** The errors that are gone, by rule, and those that are new. */
  readonly mended: ReadonlyMap<string, number>;
  readonly brought: readonly PlacedChange[];
}

type Summary = SentenceSummary & { readonly index: number };
/** `move` names the way in which it has changed its place, if it has. */
type FoundPassage = ChangedPassage & { readonly move?: string };

const LEAST_TO_NAME_TAG = 3;
const TELLING_SHARE = 0.9;

function summaryAt({ blocks, layout }: ConlluDocument, index: number): Summary {
  const body = withLineEnds(movable(blocks[index].text), '\n');
  return {
    ...(exceededLimit(blocks[index]) ? { body, id: undefined, letters: body } : summaryOf(body, layout)),
    index,
  };
}

function summariesOf(document: ConlluDocument): Summary[] {
  return document.blocks.map((_, index) => summaryAt(document, index)).filter(({ body }) => body.trim() !== '');
}

/** Only those whose text or place differs. */
function changedPassages(versions: Versions, olds: readonly Summary[], news: readonly Summary[]): FoundPassage[] {
  const { origins, runOn } = pairSentences(olds, news);
  const ofOld: { before: Summary[]; after: Summary[] }[] = [];
  for (const [i, old] of olds.entries()) {
    ofOld.push(runOn.has(i - 1) ? ofOld[i - 1] : { before: [], after: [] });
    ofOld[i].before.push(old);
  }
  const inOrder = news.map((now, i) => {
    const origin = origins[i];
    const passage = origin === undefined ? { before: [], after: [] } : ofOld[origin];
    passage.after.push(now);
    return passage;
  });
  const staying = new Set(
    longestRising(origins.filter((origin) => origin !== undefined)).map((origin) => ofOld[origin]),
  );
  const bodyOf = (version: readonly Summary[]): string => version.map(({ body }) => body).join('');
  return [...new Set([...inOrder, ...ofOld])].flatMap((passage) => {
    const { before, after } = passage;
    const isMoved = before.length > 0 && after.length > 0 && !staying.has(passage);
    const indexesOf = (version: readonly Summary[]): number[] => version.map(({ index }) => index);
    return isMoved || bodyOf(before) !== bodyOf(after)
      ? {
          ...versions,
          before: indexesOf(before),
          after: indexesOf(after),
          move: isMoved ? t('sentences moved') : undefined,
        }
      : [];
  });
}

/** The most numbers that never fall. Those are the sentences that have not moved. */
function longestRising(numbers: readonly number[]): number[] {
  interface Link {
    readonly number: number;
    readonly previous: Link | undefined;
  }
  const ends: Link[] = [];
  for (const number of numbers) {
    const length = ends.findLastIndex((end) => end.number <= number) + 1;
    ends[length] = { number, previous: length > 0 ? ends[length - 1] : undefined };
  }
  const rising = [];
  for (let link = ends.at(-1); link; link = link.previous) rising.push(link.number);
  return rising;
}

/** A sentence that has left one file and come into another is one passage. */
function withMovesBetweenFiles(passages: readonly FoundPassage[]): FoundPassage[] {
  const removed = passages.filter(({ after }) => after.length === 0);
  const added = passages.filter(({ before }) => before.length === 0);
  if (removed.length === 0 || added.length === 0) return [...passages];
  const { origins } = pairOneToOne(
    removed.map(({ earlier, before }) => summaryAt(earlier, before[0])),
    added.map(({ file, after }) => summaryAt(file.document, after[0])),
    'overlap',
  );
  const sources = new Map(
    added.flatMap((passage, i) => (origins[i] === undefined ? [] : [[passage, removed[origins[i]]]])),
  );
  const moved = new Set(sources.values());
  return passages.flatMap((passage) => {
    const source = sources.get(passage);
    if (!source) return moved.has(passage) ? [] : passage;
    return { ...passage, earlier: source.earlier, before: source.before, move: t('sentences moved to another file') };
  });
}

export function sentencesAt(document: ConlluDocument, indexes: readonly number[]): Sentence[] {
  return indexes.map((index) => {
    const block = document.blocks[index];
    if (exceededLimit(block)) return readSentence('');
    // Line ends are no change, and so no new error. Git gives them another form on Windows.
    return block.text.includes('\r')
      ? readSentence(withLineEnds(block.text, '\n'), document.layout)
      : document.sentence(index);
  });
}

export function* diffOf(versions: readonly Versions[]): Pausable<Diff> {
  const changes: PlacedChange[] = [];
  const mended: string[] = [];
  const brought: PlacedChange[] = [];
  const sentences = { all: 0, changed: 0 };
  const startedWith = new Map(versions.map(({ file }) => [file, file.version]));
  const isOutdated = (): boolean => versions.some(({ file }) => file.version !== startedWith.get(file));
  const found: FoundPassage[][] = [];
  for (const pair of versions) {
    const news = summariesOf(pair.file.document);
    sentences.all += news.length;
    found.push(changedPassages(pair, summariesOf(pair.earlier), news));
    yield;
  }
  if (isOutdated()) return yield* diffOf(versions);
  for (const { move, ...passage } of versions.length > 1 ? withMovesBetweenFiles(found.flat()) : found.flat()) {
    const { earlier, file } = passage;
    const { document, options } = file;
    if (file.version !== startedWith.get(file)) return yield* diffOf(versions);
    const before = sentencesAt(earlier, passage.before);
    const after = sentencesAt(document, passage.after);
    const place = ({ row, ...change }: Change): PlacedChange => ({
      ...change,
      passage,
      id:
        sentenceId(after.at(change.sentence) ?? before[0]) ??
        String((passage.after.at(change.sentence) ?? passage.before[0]) + 1),
      word: row && { id: row.id, position: row.position, line: row.index, upos: row.upos },
    });
    const whole = (template: string): Change => ({
      kind: kindOf(template),
      sentence: 0,
      old: '',
      new: textOf(after),
      cells: [],
    });
    const own = [...(move === undefined ? [] : [whole(move)]), ...changesBetween(before, after)];
    changes.push(...(own.length > 0 ? own : [whole(t('other changes to the lines of a sentence'))]).map(place));
    sentences.changed += Math.max(1, after.length);

    const old = before.flatMap((sentence) => errorsIn(checkSentence(sentence, options)).map(({ rule }) => rule));
    for (const [number, sentence] of after.entries()) {
      for (const { rule, message, span } of errorsIn(checkSentence(sentence, options))) {
        const row = sentence.rows.find(({ index }) => index === span.line);
        if (old.includes(rule)) old.splice(old.indexOf(rule), 1);
        else
          brought.push(
            place({
              kind: kindOf(t('new errors: {0}'), rule),
              row,
              sentence: number,
              old: '',
              new: message,
              cells: [],
            }),
          );
      }
    }
    mended.push(...old);
    yield;
  }
  return { changes, groups: groupsOf(changes), sentences, mended: tally(mended), brought };
}

export function groupsOf(changes: readonly PlacedChange[]): ChangeGroup[] {
  return groupBy(changes, ({ kind }) => spellKind(kind))
    .map(([, own]) => ({ kind: withTag(own), changes: own }))
    .sort((a, b) => a.changes.length - b.changes.length);
}

/** Names the tag that nearly all the words have, where that says something new. */
function withTag(changes: readonly PlacedChange[]): ChangeKind {
  const [{ kind, cells }] = changes;
  const [[tag, count]] = tally(changes.map(({ word }) => word?.upos ?? '_'));
  const isTelling =
    count >= Math.max(LEAST_TO_NAME_TAG, TELLING_SHARE * changes.length) && !['_', 'PUNCT'].includes(tag);
  if (!isTelling || cells.length === 0 || cells[0].column === 'UPOS') return kind;
  return kindOf(t('{0}, on {1}', kind.template, `{${kind.values.length}}`), ...kind.values, tag);
}

/** Whole sentences that say how much has changed. */
export function summaryOfDiff({ sentences, changes, mended, brought }: Diff): string {
  if (changes.length === 0) return t('Nothing has changed.');
  const number = (count: number): string => count.toLocaleString('en');
  return [
    t('Sentences changed: {0} of {1}.', number(sentences.changed), number(Math.max(sentences.all, sentences.changed))),
    t(
      'Errors fixed: {0}. New errors: {1}.',
      number([...mended.values()].reduce((sum, count) => sum + count, 0)),
      number(brought.length),
    ),
  ].join(' ');
}
