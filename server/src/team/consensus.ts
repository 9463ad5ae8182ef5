/** What the annotators of a passage have made of it together: their majority's words and cells, and their comments. */
import { disputedIn, withDisputed } from '../conllu/disputed';
import { applyEdits, setCell } from '../conllu/edits';
import { readSentence, type Sentence } from '../conllu/sentence';
import { keyedComments } from '../merging/merge-values';
import type { CheckOptions } from '../rules/options';
import { commonestCut, wordsOf } from './aligned-words';
import { disputeName, voteOnItems } from './items';
import { majorityOf } from './majority';
import { withoutMarks } from './marks';

/** These go with the words, which have a vote of their own. */
const OF_THE_FRAME = ['text', 'sent_id'];

export const commentLinesOf = ({ comments }: Sentence): string[] => comments.map(({ content }) => content);

/** `handedOut` is what the annotators started from, if that is known. The result is in NFC, and has no status. */
export function consensusOf(
  versions: readonly (readonly Sentence[])[],
  handedOut: readonly Sentence[],
  options: CheckOptions,
): Sentence[] {
  const analyses = versions.map((own) => own.map(inNfc)).map((sentences) => ({ sentences, words: wordsOf(sentences) }));
  const frame = analyses[commonestCut(analyses.map(({ words }) => words))];
  const start = handedOut.map(inNfc);
  const results = majorityOf(frame, analyses, wordsOf(start), options);
  return results.map((result, i) => {
    // Where the sentences are cut differently, the first one gets the comments of all.
    const linesOf = (sentences: readonly Sentence[]): string[] => {
      const own = sentences.length === results.length ? [sentences[i]] : i === 0 ? sentences : [];
      return [...new Set(own.map(withoutMarks).flatMap(commentLinesOf))];
    };
    const isCutAlike = [start, ...versions].every(({ length }) => length === results.length);
    const all = analyses.map(({ sentences }) => linesOf(sentences));
    return withComments(result, isCutAlike ? linesOf(start) : [], all);
  });
}

function inNfc(sentence: Sentence): Sentence {
  const text = sentence.text.normalize();
  return text === sentence.text ? sentence : readSentence(text, sentence.layout);
}

function withComments(result: Sentence, handedOut: readonly string[], versions: readonly string[][]): Sentence {
  const lines = commentLinesOf(withoutMarks(result));
  const isShared = (line: string): boolean => !OF_THE_FRAME.some((name) => keyedComments([[line]])[0].has(name));
  const isSame = (own: readonly string[]): boolean =>
    own.length === lines.length && own.every((line, i) => line === lines[i]);
  const { comments, disputes } = versions.every(isSame)
    ? { comments: lines, disputes: [] }
    : votedComments(
        lines,
        handedOut.filter(isShared),
        versions.map((own) => own.filter(isShared)),
      );
  const [first] = result.words;
  const marked = applyEdits(
    result.text,
    setCell(first, 'misc', withDisputed(first.misc, [...disputedIn(first.misc), ...disputes])),
  );
  const rows = `${marked
    .slice(result.rows[0].offset)
    .replace(/\r\n?/g, '\n')
    .replace(/\n[ \t\n]*$/, '')}\n\n`;
  const text = comments.map((line) => `${line}\n`).join('') + rows;
  return text === result.text ? result : readSentence(text, result.layout);
}

function votedComments(
  lines: readonly string[],
  handedOut: readonly string[],
  versions: readonly (readonly string[])[],
): { comments: string[]; disputes: string[] } {
  const [frame, start, ...others] = keyedComments([lines, handedOut, ...versions]);
  const { items, tied } = voteOnItems(frame, start, others);
  const names = new Set([...frame.keys(), ...items.keys()]);
  const comments = [...names].flatMap((name) => (OF_THE_FRAME.includes(name) ? frame : items).get(name) ?? []);
  return { comments, disputes: tied.map((name) => disputeName('comment', name)) };
}
