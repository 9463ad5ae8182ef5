/** Merges the annotators' consensus into the source, three ways. Where both have changed a value, the source keeps its own, and it is disputed. */
import { applyEdits, setCell } from '../conllu/edits';
import { readSentence, type Sentence } from '../conllu/sentence';
import { isDraft } from '../conllu/status';
import { mergePassage } from '../merging/merge-passage';
import { mapVersions } from '../merging/three-way';
import type { CheckOptions } from '../rules/options';
import { alignWords, ANNOTATED_COLUMNS, wordsOf } from './aligned-words';
import {
  differencesFrom,
  type Disputes,
  disputesIn,
  joinedDisputes,
  movedTo,
  onlyThose,
  withDisputes,
  withoutThose,
} from './disputes';
import { isNote } from './items';
import { textOf, withoutMarks } from './marks';

type Passage = readonly Sentence[];

/** One annotator's version when it was last taken, and now. */
export interface Correction {
  readonly before: Passage;
  readonly after: Passage;
}

export interface Taking {
  /** What was handed out, or else the consensus that was last taken. */
  readonly base: Passage;
  readonly source: Passage;
  readonly consensus: Passage;
  readonly corrections: readonly Correction[];
  /** Whether somebody else has reviewed the base since, and so has decided each of its values. */
  readonly isDecided: boolean;
}

/** The result has no status. */
export function mergeIntoSource(taking: Taking, options: CheckOptions): Sentence[] {
  const { base, source, consensus, corrections, isDecided } = taking;
  const { layout } = source[0];
  // If a parser has filled the source since, those cells are nobody's work, and give way.
  const own = isDraftIn(source) && !isDraftIn(base) ? emptiedLike(source, base) : source;
  // A source that has lost its whole tree was imported again. Nobody has decided that those cells be empty.
  const start = hasHeads(base) && !hasHeads(own) ? emptiedLike(base, own) : base;
  const plain = mapVersions({ base: start, ours: own, theirs: consensus }, (each) => each.map(withoutMarks));
  const isUntouched = textOf(plain.ours) === textOf(plain.base);
  if (isUntouched && corrections.length === 0 && !isDecided && disputesIn(base).flat().length === 0)
    return [...consensus];
  const texts = mapVersions(plain, (each) => each.map(({ text }) => text));
  const views = isUntouched ? { ours: texts.theirs, theirs: texts.theirs } : mergePassage(texts, { layout, options });
  const [ours, theirs] = [views.ours, views.theirs].map((view) => view.map((text) => readSentence(text, layout)));
  const result = isDecided ? plain.ours : ours;

  const [before, open, now] = [base, source, consensus].map((each) => movedTo(result, each, disputesIn(each)));
  const resolved = withoutThose(before, now);
  const disputes = joinedDisputes(
    withoutThose(open, resolved),
    withoutThose(now, before),
    differencesFrom(result, theirs),
    ...corrections.map((correction) => unmet(correction, result)),
  );
  return withDisputes(result, disputes);
}

/** The values that an annotator has corrected, and that the result does not have. Notes are joined, and so never unmet. */
function unmet({ before, after }: Correction, result: Passage): Disputes {
  const [old, own] = [before, after].map((sentences) => sentences.map(withoutMarks));
  const changed = differencesFrom(own, old).map((names) =>
    names.filter((name) => !isNote(name.split(':').at(1) ?? '')),
  );
  return movedTo(result, own, onlyThose(changed, differencesFrom(own, result)));
}

const isDraftIn = (passage: Passage): boolean => passage.every(({ text }) => isDraft(text));
const hasHeads = (passage: Passage): boolean => passage.some(({ words }) => words.some(({ head }) => head !== '_'));

/** Without the cells that the other version has no value for. */
function emptiedLike(passage: Passage, other: Passage): Passage {
  const words = wordsOf(passage);
  const { matches } = alignWords(words, wordsOf(other));
  return passage.map((sentence) => {
    const edits = words.flatMap(({ row, sentence: own }, i) => {
      const partner = matches[i]?.word.row;
      const columns = ANNOTATED_COLUMNS.filter((column) => own === sentence && (partner?.[column] ?? '_') === '_');
      return columns.flatMap((column) => setCell(row, column, '_'));
    });
    return readSentence(applyEdits(sentence.text, edits), sentence.layout);
  });
}
