/** The file that was handed out may hold values that no annotator has said anything about. Adjudicating keeps them. */
import { edgesOf, formatEdges, itemsOf, splitItem, withItems } from '../conllu/attributes';
import { disputedIn } from '../conllu/disputed';
import { applyEdits, type Edit, setCell } from '../conllu/edits';
import { isGlued } from '../conllu/metadata';
import type { Row } from '../conllu/row';
import { readSentence, type Sentence } from '../conllu/sentence';
import { REVIEW_MARK } from '../rules/review-rules';
import { alignWords, type Match, type Word, wordsOf } from './aligned-words';
import type { Analysis } from './majority';

/** These follow from the text or from a parser, or ask for work that has now been done. */
const NOT_KEPT = new RegExp(`^(SpaceAfter|HeadProb|${REVIEW_MARK})$`);

/** `dropped` has the values of words that the annotators have cut or spelled in another way, which have no place in the result. */
export function withValuesOfSource(
  result: readonly Sentence[],
  source: readonly Sentence[],
  versions: readonly Analysis[],
): { sentences: readonly Sentence[]; dropped: string[] } {
  if (source.length === 0) return { sentences: result, dropped: [] };
  const words = wordsOf(result);
  const { matches, recuts } = alignWords(words, wordsOf(source));
  const sentences = result.map((sentence) => {
    const edits = words.flatMap((word, i) => {
      const match = matches[i];
      return match && word.sentence === sentence ? keepingEdits(word.row, match) : [];
    });
    return edits.length === 0 ? sentence : readSentence(applyEdits(sentence.text, edits), sentence.layout);
  });
  return {
    sentences,
    dropped: recuts.flatMap(({ own, other }) => other.flatMap((word) => unseenItems(word, own, versions))),
  };
}

/** The cells of a draft are the parser's, so `values` is empty for them. Its notes are a person's. */
function keepingEdits(row: Row, { word, values }: Match): Edit[] {
  const isUnsaid = (column: 'lemma' | 'xpos' | 'deps'): boolean =>
    row[column] === '_' && !disputedIn(row.misc).includes(column);
  const names = itemsOf(row.misc).map((item) => splitItem(item)[0]);
  if (isGlued(row)) names.push('SpacesAfter');
  const items = keptItemsOf(word).filter((item) => !names.includes(splitItem(item)[0]));
  const edits = items.length > 0 ? setCell(row, 'misc', withItems(row.misc, items)) : [];
  for (const column of ['lemma', 'xpos'] as const)
    if (isUnsaid(column)) edits.push(...setCell(row, column, values[column] ?? '_'));
  if (isUnsaid('deps') && values.deps !== undefined) {
    // An enhanced edge that repeated the old arc follows the new one.
    const hasArc = row.head !== '_' && row.deprel !== '_';
    const edges = (edgesOf(values.deps) ?? []).map((edge) =>
      hasArc && edge.head === values.head && edge.label === values.deprel
        ? { head: row.head, label: row.deprel }
        : edge,
    );
    edits.push(...setCell(row, 'deps', formatEdges(edges)));
  }
  return edits;
}

function keptItemsOf({ row }: Word): string[] {
  return itemsOf(row.misc).filter((item) => item !== '' && !NOT_KEPT.test(splitItem(item)[0]));
}

/** An empty node that no annotator has, or the word's MISC items that none has seen and that no new word has a value for. */
function unseenItems(word: Word, newWords: readonly Word[], versions: readonly Analysis[]): string[] {
  const { kind, id, form } = word.row;
  const hasEmptyNode = ({ words }: Analysis): boolean => words.some(({ row }) => row.kind === 'empty-node');
  if (kind === 'empty-node' && !versions.some(hasEmptyNode)) return [`${id} ${form}`];
  const replaced = newWords.flatMap(keptItemsOf).map((item) => splitItem(item)[0]);
  const seen = versions.flatMap(({ words }) => words.flatMap(keptItemsOf));
  return keptItemsOf(word).filter((item) => !replaced.includes(splitItem(item)[0]) && !seen.includes(item));
}
