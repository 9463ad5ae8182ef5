/** Where comments go when sentences are split and joined. None may stand for a part of what it is about. */
import { attribute } from '../conllu/attributes';
import { joinedNotes } from '../conllu/notes';
import type { Draft } from '../tree/draft';

const NAMED = /^#\s*([\w ]*\w)\s*=\s*(.*)$/;
/** These render the whole sentence in another language or script. */
const RENDERING = /^(text_\w+|translation(_\w+)?|english|translit|gloss)$/;
/** A sentence may have only one of these. The second sentence's are kept under another name. */
const SINGLE = /^#\s*(?=(sent_id|parallel_id|newdoc|newpar|text)\b)/;

const nameOf = (comment: string): string => NAMED.exec(comment)?.[1] ?? '';
const valueOf = (comment: string): string => NAMED.exec(comment)?.[2] ?? '';
const prefixed = (comment: string, prefix: string): string => comment.replace(/^#\s*/, `# ${prefix}_`);

function transliterationOf({ tokens }: Draft): string {
  const parts = tokens.map((token) => attribute(token.get('misc'), 'Translit') + (token.glued ? '' : ' '));
  return parts.join('').trimEnd();
}

/** Returns the names of the comments that the annotator has to divide by hand. Both halves get those. */
export function divideComments(first: Draft, second: Draft): string[] {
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
    if (nameOf(kept).startsWith('unsplit_')) second.comments.push(kept);
    return kept;
  });
  return undivided;
}

/** Two translations, or two notes, become one. A translation of one sentence alone is named as partial. */
export function joinComments(first: Draft, second: Draft): void {
  const rest = second.comments.filter((_, index) => index !== second.text?.index || !first.text);
  const alone = (comment: string): string => (RENDERING.test(nameOf(comment)) ? prefixed(comment, 'partial') : comment);
  const joined = first.comments.map((comment) => {
    const name = nameOf(comment);
    const index = rest.findIndex((other) => nameOf(other) === name);
    if (index < 0 || (name !== 'todo' && !RENDERING.test(name))) return alone(comment);
    const [other] = rest.splice(index, 1);
    return name === 'todo'
      ? `# todo = ${joinedNotes(valueOf(comment), valueOf(other))}`
      : `${comment} ${valueOf(other)}`;
  });
  const others = rest.filter((comment) => !(nameOf(comment).startsWith('unsplit_') && joined.includes(comment)));
  first.comments = [...joined, ...others.map((comment) => alone(comment).replace(SINGLE, '# joined_'))];
}
