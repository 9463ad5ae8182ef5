/** Where comments go when sentences are split and joined. A comment on a whole sentence must not pass for one on a half. */
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import { attribute, withAttribute, withoutAttribute } from '../conllu/attributes';
import { SENTENCE_BEGIN, SENTENCE_END, SOUND, SPEAKER, WORDS_SPEAKER } from '../conllu/times';
import { joinedNotes } from '../conllu/notes';
import { ADJUDICATED, STATUSES } from '../conllu/status';
import type { EditableTree } from '../tree/editable-tree';

const NAMED = /^#\s*([\w ]*\w)\s*=\s*(.*)$/;
/** These render the whole sentence in another language or script. */
const RENDERING = /^(text_\w+|translation(_\w+)?|english|translit|gloss)$/;
/** A sentence may have only one of these. The second sentence's are kept under another name. */
const SINGLE = /^#\s*(?=(sent_id|parallel_id|newdoc|newpar|text)\b)/;

/** These hold for each part of the sentence. */
const OF_EACH_PART = ['status', 'annotator', ADJUDICATED, SPEAKER, 'speaker', SOUND];
/** These measure the whole sentence, so they are untrue of a part, and of two sentences together. */
const MEASURES = ['duration', 'sent_timecode'];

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
  moveEnd(first, second);
  first.comments = first.comments.map((comment) => {
    const name = nameOf(comment);
    if (name === 'translit' && [' ', ''].some((gap) => halves.join(gap) === valueOf(comment))) {
      second.comments.push(`# translit = ${halves[1]}`);
      return `# translit = ${halves[0]}`;
    }
    const isOfWhole = RENDERING.test(name) || name === 'parallel_id' || MEASURES.includes(name);
    if (isOfWhole) undivided.push(name);
    const kept = isOfWhole ? prefixed(comment, 'unsplit') : comment;
    if (nameOf(kept).startsWith('unsplit_') || OF_EACH_PART.includes(name)) second.comments.push(kept);
    return kept;
  });
  for (const half of [first, second]) takeSpeakerFromWords(half);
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
  requireOneRecording(first, second);
  moveSpeakerToWords(first, second, rest);
  const alone = (comment: string): string =>
    RENDERING.test(nameOf(comment)) || MEASURES.includes(nameOf(comment)) ? prefixed(comment, 'partial') : comment;
  const joined = first.comments.flatMap((comment) => {
    const name = nameOf(comment);
    const index = rest.findIndex((other) => nameOf(other) === name);
    if (name === SENTENCE_BEGIN || name === SENTENCE_END)
      return outerTime(comment, index < 0 ? undefined : rest.splice(index, 1)[0]);
    if (name === 'status') return lesserStatus(comment, index < 0 ? undefined : rest.splice(index, 1)[0]);
    if (index >= 0 && OF_EACH_PART.includes(name) && rest[index] === comment) return rest.splice(index, 1)[0];
    if (index < 0 || (name !== 'todo' && !RENDERING.test(name))) return alone(comment);
    const [other] = rest.splice(index, 1);
    return name === 'todo'
      ? `# todo = ${joinedNotes(valueOf(comment), valueOf(other))}`
      : `${comment} ${valueOf(other)}`;
  });
  const others = rest.filter((comment) => !(nameOf(comment).startsWith('unsplit_') && joined.includes(comment)));
  first.comments = [...joined, ...others.map((comment) => alone(comment).replace(SINGLE, '# joined_'))];
}

const valueIn = (comments: readonly string[], name: string): string =>
  valueOf(comments.find((comment) => nameOf(comment) === name) ?? '');

function moveEnd(first: EditableTree, second: EditableTree): void {
  const index = first.comments.findIndex((comment) => nameOf(comment) === SENTENCE_END);
  if (index < 0) return;
  second.comments.push(...first.comments.splice(index, 1));
  if (first.text && index < first.text.index) first.text = { ...first.text, index: first.text.index - 1 };
}

/** The earlier of two beginnings, or the later of two ends. */
function outerTime(own: string, other = own): string {
  const isOwnEarlier = Number(valueOf(own)) <= Number(valueOf(other));
  return isOwnEarlier === (nameOf(own) === SENTENCE_BEGIN) ? own : other;
}

function requireOneRecording(first: EditableTree, second: EditableTree): void {
  const [own, other] = [first, second].map(({ comments }) => valueIn(comments, SOUND));
  if (own !== '' && other !== '' && own !== other)
    throw new InputError(t('These sentences come from two recordings, so their times would not fit one sentence.'));
}

/** A sentence has one speaker, so the words of another name their own. `comments` loses that speaker's line. */
function moveSpeakerToWords(first: EditableTree, second: EditableTree, comments: string[]): void {
  const [own, other] = [first.comments, comments].map((each) => valueIn(each, SPEAKER));
  if (own === '' || other === '' || own === other) return;
  comments.splice(
    comments.findIndex((comment) => nameOf(comment) === SPEAKER),
    1,
  );
  for (const word of second.words.filter((each) => attribute(each.get('misc'), WORDS_SPEAKER) === ''))
    word.set('misc', withAttribute(word.get('misc'), WORDS_SPEAKER, other.replaceAll('|', '/')));
}

function takeSpeakerFromWords(tree: EditableTree): void {
  const [speaker, ...others] = new Set(tree.words.map((word) => attribute(word.get('misc'), WORDS_SPEAKER)));
  if (speaker === '' || others.length > 0 || valueIn(tree.comments, SPEAKER) === '') return;
  tree.comments = tree.comments.map((comment) => (nameOf(comment) === SPEAKER ? `# ${SPEAKER} = ${speaker}` : comment));
  for (const word of tree.words) word.set('misc', withoutAttribute(word.get('misc'), WORDS_SPEAKER));
}
