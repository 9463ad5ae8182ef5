/** Where comments go when sentences are split and joined. None may stand for a part of what it is about. */
import { attribute } from '../conllu/attributes';
import { joinedNotes } from '../conllu/notes';
import { ADJUDICATED, STATUSES } from '../conllu/status';
import type { EditableTree } from '../tree/editable-tree';

const NAMED = /^#\s*([\w ]*\w)\s*=\s*(.*)$/;
/** These render the whole sentence in another language or script. */
const RENDERING = /^(text_\w+|translation(_\w+)?|english|translit|gloss)$/;
/** A sentence may have only one of these. The second sentence's are kept under another name. */
const SINGLE = /^#\s*(?=(sent_id|parallel_id|newdoc|newpar|text)\b)/;

/** These hold for each part of the sentence. */
const OF_THE_WORK = ['status', 'annotator', ADJUDICATED];

const nameOf = (comment: string): string => NAMED.exec(comment)?.[1] ?? '';
const valueOf = (comment: string): string => NAMED.exec(comment)?.[2] ?? '';
const prefixed = (comment: string, prefix: string): string => comment.replace(/^#\s*/, `# ${prefix}_`);

function transliterationOf({ tokens }: EditableTree): string {
  const parts = tokens.map((token) => attribute(token.get('misc'), 'Translit') + (token.glued ? '' : ' '));
  return parts.join('').trimEnd();
}

/** Returns the names of the comments that the annotator has to divide by hand. Both halves get those. */
export function divideComments(first: EditableTree, second: EditableTree): string[] {
  const undivided: string[] = [];
  const halves = [first, second].map(transliterationOf);
  first.comments = first.comments.map((comment) => {
    const name = nameOf(comment);
    if (name === 'translit' && [' ', ''].some((gap) => halves.join(gap) === valueOf(comment))) {
      second.comments.push(`# translit = ${halves[1]}`);
      return `# translit = ${halves[0]}`;
    }
    const isOfWhole = RENDERING.test(name) || name === 'parallel_id';
    if (isOfWhole) undivided.push(name);
    const kept = isOfWhole ? prefixed(comment, 'unsplit') : comment;
    if (nameOf(kept).startsWith('unsplit_') || OF_THE_WORK.includes(name)) second.comments.push(kept);
    return kept;
  });
  return undivided;
}

/** A sentence is only as far as its less advanced half. Values of the user's own are all kept. */
function lesserStatus(first: string, second = first): string[] {
  const [a, b] = [first, second].map((comment) => STATUSES.findIndex((status) => status === valueOf(comment)));
  if (a < 0 || b < 0) return [...new Set([first, second])];
  return [a <= b ? first : second];
}

/** Two translations, or two notes, become one. A translation of one sentence alone is named as partial. */
export function joinComments(first: EditableTree, second: EditableTree): void {
  const rest = second.comments.filter((_, index) => index !== second.text?.index || !first.text);
  const alone = (comment: string): string => (RENDERING.test(nameOf(comment)) ? prefixed(comment, 'partial') : comment);
  const joined = first.comments.flatMap((comment) => {
    const name = nameOf(comment);
    const index = rest.findIndex((other) => nameOf(other) === name);
    if (name === 'status') return lesserStatus(comment, index < 0 ? undefined : rest.splice(index, 1)[0]);
    if (index >= 0 && OF_THE_WORK.includes(name) && rest[index] === comment) return rest.splice(index, 1)[0];
    if (index < 0 || (name !== 'todo' && !RENDERING.test(name))) return alone(comment);
    const [other] = rest.splice(index, 1);
    return name === 'todo'
      ? `# todo = ${joinedNotes(valueOf(comment), valueOf(other))}`
      : `${comment} ${valueOf(other)}`;
  });
  const others = rest.filter((comment) => !(nameOf(comment).startsWith('unsplit_') && joined.includes(comment)));
  first.comments = [...joined, ...others.map((comment) => alone(comment).replace(SINGLE, '# joined_'))];
}
