/** The comments and MISC items that say where a sentence stands in a team's work. They are never voted on or merged. */
import { withoutAttribute } from '../conllu/attributes';
import { movable, nameOfComment } from '../conllu/comments';
import { DISPUTED } from '../conllu/disputed';
import { applyEdits, deleteLine, setCell } from '../conllu/edits';
import { type Comment, readSentence, type Sentence } from '../conllu/sentence';
import { ADJUDICATED, STATUSES } from '../conllu/status';

const WORKING_COMMENTS = ['annotator', 'score', ADJUDICATED];

/** What adjudication has taken into these sentences. A sentence that was joined from two has a digest for each. */
export function digestsIn(sentences: readonly Sentence[]): string[] {
  const marks = sentences.flatMap(({ comments }) => comments.filter((each) => nameOfComment(each) === ADJUDICATED));
  return [...new Set(marks.map(valueOf))];
}

const valueOf = ({ content }: Comment): string => content.slice(content.indexOf('=') + 1).trim();

/** A status of the user's own is an ordinary comment. */
function isMark(comment: Comment): boolean {
  const name = nameOfComment(comment);
  const isStatus = name === 'status' && STATUSES.some((status) => valueOf(comment) === status);
  return isStatus || WORKING_COMMENTS.includes(name);
}

/** Also without the file's header, and with Unix line ends, so that versions from different files can be compared as text. */
export function withoutMarks(sentence: Sentence): Sentence {
  const edits = [
    ...sentence.comments.filter(isMark).flatMap((comment) => deleteLine(sentence, comment)),
    ...sentence.rows.flatMap((row) => setCell(row, 'misc', withoutAttribute(row.misc, DISPUTED))),
  ];
  const text = movable(applyEdits(sentence.text, edits)).replace(/\r\n?/g, '\n');
  return text === sentence.text ? sentence : readSentence(text, sentence.layout);
}

export const textOf = (sentences: readonly Sentence[]): string => sentences.map(({ text }) => text).join('');
