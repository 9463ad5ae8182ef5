/** Reports on a treebank: precedents for one word, contradictions, and statistics. */
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import { ConsistencyCheck, type Occurrence, type Remedy, type Variation } from '../corpus/consistency';
import { type LexiconEntry, lexiconOf } from '../corpus/lexicon';
import { parseQuery } from '../grew/query/parse';
import { indexed } from '../corpus/sentence-index';
import { type Statistics, statisticsOf } from '../corpus/statistics';
import type { Pausable } from '../host/slices';
import { setCell } from '../conllu/edits';
import { arcEdits } from '../parser/suggestions/accept';
import { cellDismissalKey, type Dismissals } from '../project/dismissals';
import { errorInValid } from '../rules/check-sentence';
import { readHeads } from '../tree/heads';
import { cursorAt } from '../service/document/cursor';
import type { OpenFile } from '../service/document/open-file';
import type { Result, ResultGroup, ResultList } from '../protocol/results';
import { refuseIfBlind } from '../service/team/blind';
import { versionsIn } from '../service/team/copies';
import { countSummary } from '../service/treebank/results';
import { grouped, type Hit, hitsOf, type WordsInSentence, resultOf } from './search';

const MOST_VARIATIONS = 300;
const MOST_EXAMPLES = 10;

export function* precedents(files: readonly OpenFile[], file: OpenFile, line: number): Pausable<ResultList> {
  refuseIfBlind(file);
  const cursor = cursorAt(file, { line, character: 0 });
  if (!cursor?.row.position) throw new InputError(t('Select a word first.'));
  const { sentence, row, index } = cursor;
  const node = (name: string, form: string): string =>
    `${name} [form=/${form.normalize().replace(/[!-/:-@[-`{-~]/g, '\\$&')}/i]`;
  function* elsewhere(pattern: string): Generator<Hit | undefined> {
    for (const hit of hitsOf(files, parseQuery(pattern)))
      if (!hit?.sentence.isDraft && (hit?.file !== file || hit.index !== index)) yield hit;
  }
  const ofWord = yield* grouped(elsewhere(node('X', row.form)), ({ sentence: other, words: [word] }) => {
    const head = other.heads[word];
    return `${other.upos(word)} · ${other.label(word)}${head > 0 ? ` ← ${other.upos(head)}` : ''}`;
  });
  const children: ResultGroup[] = [{ label: row.form, description: String(ofWord.total), children: ofWord.groups }];

  const head = sentence.words[readHeads(sentence)[row.position] - 1] as typeof row | undefined;
  if (head) {
    const order = head.position > row.position ? 'X << Y' : 'Y << X';
    const ofPair = yield* grouped(
      elsewhere(`${node('X', row.form)}; ${node('Y', head.form)}; ${order}`),
      ({ sentence: other, words: [x, y] }) => {
        if (other.heads[x] === y) return `${head.form} → ${row.form} · ${other.label(x)}`;
        return other.heads[y] === x ? `${row.form} → ${head.form} · ${other.label(y)}` : t('no arc between them');
      },
    );
    children.push({ label: `${row.form} + ${head.form}`, description: String(ofPair.total), children: ofPair.groups });
  }
  return { title: t('Elsewhere: {0}', row.form), summary: t('Results: {0}', ofWord.total), children };
}

export function* sentencesIn(files: readonly OpenFile[]): Pausable<Omit<WordsInSentence, 'words'>[]> {
  const found = [];
  for (const [version] of versionsIn(files)) {
    for (const { file, index } of version)
      for (const sentence of indexed(file.document.blocks[index], file.document.layout, file.options))
        if (sentence.length > 0) found.push({ file, index, sentence });
    if (found.length % 200 === 0) yield;
  }
  return found;
}

export function* statistics(files: readonly OpenFile[]): Pausable<Statistics> {
  return statisticsOf((yield* sentencesIn(files)).map(({ sentence }) => sentence));
}

/** A list for each form. */
export function* lexicon(files: readonly OpenFile[], isAmbiguous: boolean): Pausable<LexiconEntry[][]> {
  const forms = yield* lexiconOf((yield* sentencesIn(files)).map(({ sentence }) => sentence));
  return isAmbiguous ? forms.filter(({ length }) => length > 1) : forms;
}

/** A rare lemma or tag whose hint has been dismissed is not listed again. */
export function* consistency(
  files: readonly OpenFile[],
  dismissalsFor: (file: OpenFile) => Dismissals,
): Pausable<ResultList> {
  const places = yield* sentencesIn(files);
  const dismissals = new Map(files.map((file) => [file, dismissalsFor(file)]));
  const isDismissed = ({ sentence: place, first, remedy }: Occurrence): boolean => {
    if (!remedy || !('column' in remedy)) return false;
    const { file, sentence } = places[place];
    const known = dismissals.get(file);
    return !!known?.size && known.has(cellDismissalKey(sentence.read(), first, remedy.column));
  };
  const found = yield* new ConsistencyCheck(places.map(({ sentence }) => sentence)).run();
  const variations = found.flatMap((variation) => withoutOccurrences(variation, isDismissed));
  const kinds: Record<Variation['kind'], string> = {
    arc: t('different arcs'),
    segmentation: t('different segmentation'),
    duplicate: t('same sentence, different trees'),
    lemma: t('a rare {0}', 'LEMMA'),
    upos: t('a rare {0}', 'UPOS'),
    xpos: t('a rare {0}', 'XPOS'),
  };
  const children = variations.slice(0, MOST_VARIATIONS).map(({ kind, text, variants }) => ({
    label: text,
    description: kinds[kind],
    children: variants.map(({ analysis, occurrences }) => ({
      label: analysis,
      description: String(occurrences.length),
      children: occurrences.slice(0, MOST_EXAMPLES).flatMap(({ sentence, first, last, remedy }) => {
        const place = { ...places[sentence], words: [first, last] };
        return resultOf(place, remedy && isHarmless(remedy, place) ? fixFor(remedy, variants[0].analysis) : undefined);
      }),
    })),
  }));
  return { title: t('Consistency'), summary: countSummary(variations.length, MOST_VARIATIONS), children };
}

/** Empty if nothing is left that differs. */
function withoutOccurrences(variation: Variation, isLeftOut: (occurrence: Occurrence) => boolean): Variation[] {
  const variants = variation.variants
    .map((variant) => ({ ...variant, occurrences: variant.occurrences.filter((each) => !isLeftOut(each)) }))
    .filter(({ occurrences }) => occurrences.length > 0);
  return variants.length > 1 ? [{ ...variation, variants }] : [];
}

/** Whether a valid sentence stays valid. Joining and splitting words check that themselves. */
function isHarmless(remedy: Remedy, { file, sentence: found, words: [word] }: WordsInSentence): boolean {
  if (!('column' in remedy) && !('arcs' in remedy)) return true;
  const sentence = found.read();
  const edits =
    'column' in remedy
      ? setCell(sentence.words[word - 1], remedy.column, remedy.value)
      : remedy.arcs.flatMap((arc) => arcEdits(sentence, arc));
  return errorInValid(edits, sentence, file.options) === undefined;
}

function fixFor(remedy: Remedy, majority: string): Result['fix'] {
  const title = t('Follow the majority: {0}', majority);
  if ('column' in remedy) return { title, action: { type: 'set', ...remedy } };
  if ('arcs' in remedy) return { title, action: { type: 'arcs', arcs: remedy.arcs } };
  return {
    title,
    action: {
      type: 'structure',
      edit: 'merge' in remedy ? { type: 'merge' } : { type: 'split', offset: remedy.offset },
    },
  };
}
