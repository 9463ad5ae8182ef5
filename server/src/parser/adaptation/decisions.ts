/** What the annotator did with the suggestions, as told by a sentence before and after an edit. */
import type { Sentence } from '../../conllu/sentence';
import { NO_HEAD, readHeads } from '../../tree/heads';
import type { ConstrainedDecoder } from '../suggestions/constrained-decoder';
import { predictionOf } from '../suggestions/prediction';
import { CELL_COLUMNS } from '../models/model';
import { tokensOf, wordsKey } from '../models/tokens';
import { headObservation, labelObservation } from './construction-rules';
import { cellSituation, headSituation, labelSituation, type Outcome, placeOf } from './precedents';
import type { AdaptedDistribution } from './adapted-distribution';

export interface Decision {
  /** Names the sentence, the word and the column. A later decision about the same cell replaces this one. */
  readonly cell: string;
  /** `cleared` is a value taken out and nothing else changed, and `withdrawn` one taken out along with others. */
  readonly kind: 'kept' | 'corrected' | 'cleared' | 'withdrawn';
  /** Whether the cell was open, and so had a suggestion. */
  readonly wasSuggested: boolean;
  readonly outcome: Outcome | undefined;
}

const COLUMNS = [...CELL_COLUMNS, 'head', 'deprel'] as const;

/** `distribution` and `constrained` are those of the sentence before. */
export function decisionsBetween(
  before: Sentence,
  after: Sentence,
  distribution: AdaptedDistribution,
  constrained: ConstrainedDecoder,
): Decision[] {
  const tokens = tokensOf(after);
  const key = wordsKey(tokens);
  if (key !== wordsKey(tokensOf(before)) || tokens.length !== before.words.length) return [];
  const changes = after.words.flatMap((row, i) =>
    COLUMNS.filter((column) => !row.damaged && row[column] !== before.words[i][column] && row[column] !== '').map(
      (column) => ({ row, column }),
    ),
  );
  if (changes.length === 0) return [];
  const { analyses } = distribution;
  const { arcs, guesses } = constrained.suggestions(false);
  const heads = readHeads(after);
  const prediction = predictionOf(distribution.tree, undefined);

  return changes.map(({ row, column }): Decision => {
    const word = row.position;
    // A label that is set before its head is meant for the suggested arc.
    const head = column === 'deprel' && row.head === '_' ? constrained.tree[word] : heads[word];
    const arc = arcs.find((each) => each.word === word);
    const wasSuggested = before.words[word - 1][column] === '_' && row[column] !== '_';
    const decided = (isKept: boolean, outcome: Outcome | undefined): Decision => {
      const emptied = changes.length === 1 && outcome ? 'cleared' : 'withdrawn';
      const kind = row[column] === '_' ? emptied : wasSuggested && isKept ? 'kept' : 'corrected';
      return { cell: `${key} ${word} ${column}`, kind, wasSuggested, outcome };
    };
    if (column !== 'head' && column !== 'deprel') {
      const value = tokens[word - 1][column];
      const guess = guesses.find((each) => each.word === word && each.column === column);
      const outcome = { ...cellSituation(analyses[word - 1], column), value };
      return decided(guess?.value === value, column === 'upos' && value === '' ? undefined : outcome);
    }
    if (head === NO_HEAD || head === word || row[column] === '_') return decided(arc?.label === row[column], undefined);
    if (column === 'head') {
      const situation = headSituation(analyses, word, prediction[word - 1].head);
      const observation = headObservation(analyses, key, word, head, prediction[word - 1].head);
      return decided(arc?.head === head, { ...situation, value: placeOf(analyses, word, head), observation });
    }
    const [{ value: suggested }] = distribution.tree.labels(word, head, constrained.tree);
    // A label that merely came along with a new head says nothing new.
    const isNews = row.head === before.words[word - 1].head || suggested !== row.deprel;
    const observation = labelObservation(analyses, key, { word, head, label: row.deprel }, suggested === row.deprel);
    const outcome = { ...labelSituation(analyses, word, head, suggested), value: row.deprel, observation };
    return decided(arc?.label === row.deprel, isNews ? outcome : undefined);
  });
}
