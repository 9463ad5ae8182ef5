/** The places where a treebank contradicts itself. */
import { t } from '@vscode/l10n';
import { applyEdits, setCell } from '../conllu/edits';
import type { Sentence } from '../conllu/sentence';
import { ConsistencyCheck, type Occurrence, type Remedy, type Variation } from '../corpus/consistency';
import { occurrencesToJudge, withVerdicts } from '../corpus/verdicts';
import { restructure } from '../editing/structure';
import type { Pausable } from '../host/slices';
import { arcEdits } from '../parser/suggestions/accept';
import { analysisDismissalKey, cellDismissalKey, type Dismissals } from '../project/dismissals';
import { errorInValid } from '../rules/check-sentence';
import type { OpenFile } from '../service/document/open-file';
import { countSummary, PlaceMaker, type Places, type Proposal } from '../service/treebank/places';
import type { Predictions } from './predictions';
import { sentencesIn } from './reports';
import type { WordsInSentence } from './search';

type Located = Omit<WordsInSentence, 'words'>;

export interface Contradictions {
  /** An occurrence names its sentence by its index here. */
  readonly sentences: readonly Located[];
  readonly variations: readonly Variation[];
}

/** The parser takes a while for each, and nobody reads further before the list is made anew. */
const MOST_JUDGED = 200;

export function kindName({ kind }: Variation): string {
  if (kind === 'arc') return t('different arcs');
  if (kind === 'segmentation') return t('different segmentation');
  return kind === 'duplicate' ? t('same sentence, different trees') : t('a rare {0}', kind.toUpperCase());
}

function dismissalKeyOf(sentence: Sentence, { first, last, analysis, remedy }: Occurrence): string {
  return remedy && 'column' in remedy
    ? cellDismissalKey(sentence, first, remedy.column)
    : analysisDismissalKey(sentence, first, last, analysis);
}

/** An exception that has been dismissed is not listed again. */
export function* contradictionsIn(
  files: readonly OpenFile[],
  dismissalsFor: (file: OpenFile) => Dismissals,
): Pausable<Contradictions> {
  const sentences = yield* sentencesIn(files);
  const dismissals = new Map(files.map((file) => [file, dismissalsFor(file)]));
  const isOpen = (occurrence: Occurrence): boolean => {
    const { file, sentence } = sentences[occurrence.sentence];
    const known = dismissals.get(file);
    return !known?.size || !known.has(dismissalKeyOf(sentence.read(), occurrence));
  };
  const found = yield* new ConsistencyCheck(sentences.map(({ sentence }) => sentence)).run();
  const variations = found.flatMap((variation) => {
    const [usual, ...rarer] = variation.variants;
    const open = rarer
      .map((variant) => ({ ...variant, occurrences: variant.occurrences.filter(isOpen) }))
      .filter(({ occurrences }) => occurrences.length > 0);
    return open.length > 0 ? { ...variation, variants: [usual, ...open] } : [];
  });
  return { sentences, variations };
}

/** Asks the parser which side of each variation in arcs is wrong. */
export async function judged(
  { sentences, variations }: Contradictions,
  predictions: Predictions,
): Promise<Contradictions> {
  const first = variations.slice(0, MOST_JUDGED);
  const asked = new Set(first.flatMap(occurrencesToJudge).map(({ sentence }) => sentences[sentence]));
  await predictions.fetch(Array.from(asked, ({ file, sentence }) => ({ file, text: sentence.text })));
  return { sentences, variations: withVerdicts(variations, (index) => predictions.of(sentences[index].sentence.text)) };
}

export function consistencyList({ sentences, variations }: Contradictions): Places {
  const maker = new PlaceMaker();
  for (const variation of variations) {
    const name = `${variation.text} (${kindName(variation)})`;
    const [usual, ...rarer] = variation.variants;
    // A closed group shows its first row, which should be an exception.
    for (const { analysis, occurrences } of [...rarer, usual]) {
      for (const occurrence of occurrences) {
        const { file, index, sentence } = sentences[occurrence.sentence];
        if (!sentence.conflictLines && file.document.blocks.at(index)?.text !== sentence.text) continue;
        const words = [...new Set([occurrence.first, occurrence.last])];
        const details = { sentence, about: variation.kind, values: [name, analysis, kindName(variation)] };
        const isException = analysis !== usual.analysis && !sentence.conflictLines;
        maker.add(
          file,
          index,
          words,
          isException ? { ...details, ...offerFor(file, sentence.read(), occurrence, variation) } : details,
        );
      }
    }
  }
  const fields = [t('Words'), t('Analysis'), t('Kind')];
  return maker.list({
    title: t('Consistency'),
    summary: countSummary(variations.length),
    fields,
    shown: [1],
    groupBy: [0, 1],
  });
}

function offerFor(
  file: OpenFile,
  sentence: Sentence,
  occurrence: Occurrence,
  { text, variants, verdict }: Variation,
): Partial<Places['places'][number]> {
  const { remedy, analysis, first } = occurrence;
  const notes = {
    both: t('The parser finds each analysis right in its own sentences.'),
    exception: t('The parser prefers the rarer analysis, also in these sentences.'),
  };
  return {
    value: analysis,
    note: verdict && notes[verdict],
    proposals: remedy ? proposalsFor(file, sentence, first, remedy, t('Change to {0}', variants[0].analysis)) : [],
    dismissals: [{ key: dismissalKeyOf(sentence, occurrence), note: `${text}: ${analysis}` }],
  };
}

/** None if a valid sentence would not stay valid. */
function proposalsFor(
  { options }: OpenFile,
  sentence: Sentence,
  word: number,
  remedy: Remedy,
  title: string,
): Proposal[] {
  const row = sentence.words[word - 1];
  if ('merge' in remedy || 'split' in remedy) {
    const edit = 'merge' in remedy ? ({ type: 'merge' } as const) : ({ type: 'split', offset: remedy.offset } as const);
    return [
      { title, after: () => restructure(sentence, row, edit, { options, next: undefined, isFreeId: () => true }).text },
    ];
  }
  const edits =
    'column' in remedy
      ? setCell(row, remedy.column, remedy.value)
      : remedy.arcs.flatMap((arc) => arcEdits(sentence, arc));
  return errorInValid(edits, sentence, options) ? [] : [{ title, after: () => applyEdits(sentence.text, edits) }];
}
