/** A blind copy lacks the analysis of its source. What no annotator has said anything about is put back. */
import { edgesOf, formatEdges, itemsOf, splitItem, withItems } from '../conllu/attributes';
import { disputedIn } from '../conllu/disputed';
import { applyEdits, type Edit, insertLineBefore, setCell } from '../conllu/edits';
import type { Row } from '../conllu/row';
import { readSentence, type Sentence } from '../conllu/sentence';
import { isDraft } from '../conllu/status';
import { alignWords, type Match, wordsOf } from './aligned-words';
import { SPELLING_THE_LEMMA } from './handing-out';

const isEmptyNode = ({ kind }: Row): boolean => kind === 'empty-node';

/** `dropped` has the empty nodes that have no place among the annotators' words. */
export function withWithheldValues(
  consensus: readonly Sentence[],
  handedOut: readonly Sentence[],
): { sentences: readonly Sentence[]; dropped: string[] } {
  const placed = consensus.map((sentence, i) =>
    consensus.length === handedOut.length ? withEmptyNodesOf(sentence, handedOut[i]) : sentence,
  );
  const words = wordsOf(placed);
  const { matches } = alignWords(words, wordsOf(handedOut));
  const sentences = placed.map((sentence) => {
    const hasFeatures = sentence.words.some(({ feats }) => feats !== '_');
    const edits = words.flatMap((word, i) => {
      const match = matches[i];
      return match && word.sentence === sentence ? keepingEdits(word.row, match, hasFeatures) : [];
    });
    return edits.length === 0 ? sentence : readSentence(applyEdits(sentence.text, edits), sentence.layout);
  });
  const hasEmptyNodes = sentences.some(({ rows }) => rows.some(isEmptyNode));
  const lost = hasEmptyNodes ? [] : handedOut.flatMap(({ rows }) => rows.filter(isEmptyNode));
  return { sentences, dropped: lost.map(({ id, form }) => `${id} ${form}`) };
}

function withEmptyNodesOf(sentence: Sentence, source: Sentence): Sentence {
  const formsOf = ({ words }: Sentence): string => words.map(({ form }) => form).join('\t');
  const nodes = source.rows.filter(isEmptyNode);
  if (nodes.length === 0 || sentence.rows.some(isEmptyNode) || formsOf(sentence) !== formsOf(source)) return sentence;
  const edits = nodes.flatMap((node): Edit[] => {
    const before = Number.parseInt(node.id);
    if (before === 0) return insertLineBefore(sentence, sentence.rows[0], node.text);
    const { offset, text } = sentence.words[before - 1];
    return [{ start: offset + text.length, end: offset + text.length, text: `\n${node.text}` }];
  });
  return readSentence(applyEdits(sentence.text, edits), sentence.layout);
}

/** The cells of a draft are the parser's, so `values` is empty for them. Annotators who give any FEATS have spoken on all. */
function keepingEdits(row: Row, { word, values }: Match, hasFeatures: boolean): Edit[] {
  const isUnsaid = (column: 'lemma' | 'xpos' | 'feats' | 'deps'): boolean =>
    row[column] === '_' && !disputedIn(row.misc).includes(column);
  const names = itemsOf(row.misc).map((item) => splitItem(item)[0]);
  const keepsLemma = !isDraft(word.sentence.text) && (isUnsaid('lemma') || row.lemma === word.row.lemma);
  const items = itemsOf(word.row.misc).filter((item) => {
    const [name] = splitItem(item);
    return SPELLING_THE_LEMMA.includes(name) && !names.includes(name) && (keepsLemma || name !== 'LTranslit');
  });
  const edits = items.length > 0 ? setCell(row, 'misc', withItems(row.misc, items)) : [];
  for (const column of ['lemma', 'xpos', ...(hasFeatures ? [] : ['feats' as const])] as const)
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
