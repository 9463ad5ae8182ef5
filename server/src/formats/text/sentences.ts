/** Cuts running text into paragraphs and sentences. */
import { cellWidth } from '../../base/text-width';
import { paragraphsOf, type SourceLine } from '../imported';

export interface TextSentence {
  readonly line: number;
  readonly text: string;
  readonly startsParagraph: boolean;
}

/** A line that stops in mid-sentence has been wrapped if it is this wide, and about as wide as its paragraph. A headline is not. */
const WRAPPED_WIDTH = 50;
const WRAPPED_SHARE = 0.7;
/** In words. */
export const LONGEST_SENTENCE = 150;
const LIST_MARKER = /^(?:[-•*·▶■※]|\(?(?:\d{1,2}|[a-z가나다라마바])[.)]) |^[①-⑳]/;
const FINISHED = /[.!?…:;。다요까죠음함]["'”’)\]」』]*$/;
/** A joiner stays where it is part of an emoji, or of the spelling of a script that needs it. */
const INVISIBLE =
  /(?<![\p{Extended_Pictographic}\p{Emoji_Modifier}\p{M}\p{Script=Arabic}])[\u200c\u200d]|[\xad\u061c\u180e\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]|(?<!\S)[\ufe00-\ufe0f]/gu;
const SPACES = /[\s\p{Cc}\u115f\u1160\u3164\uffa0]+/gu;

/** Without `split`, each line is a sentence. */
export function* sentencesOfText(source: string, split?: (text: string) => string[]): Generator<TextSentence> {
  for (const paragraph of paragraphsOf(source)) {
    const lines = paragraph
      .map(({ number, text }) => ({ number, text: visible(text) }))
      .filter(({ text }) => text !== '');
    let startsParagraph = true;
    for (const { number, text } of split && !lacksStops(lines) ? unwrapped(lines) : lines) {
      for (const sentence of split?.(text) ?? [text]) {
        yield { line: number, text: sentence, startsParagraph };
        startsParagraph = false;
      }
    }
  }
}

/** Then nothing would cut the lines apart again. */
function lacksStops(lines: readonly SourceLine[]): boolean {
  const text = lines.map((line) => line.text).join(' ');
  const stops = text.match(/[.!?…。다요](?!\S)/g)?.length ?? 0;
  return text.split(' ').length > LONGEST_SENTENCE * (stops + 1);
}

export function visible(line: string): string {
  return line.replace(INVISIBLE, '').replace(SPACES, ' ').trim().normalize();
}

function unwrapped(lines: readonly SourceLine[]): SourceLine[] {
  const joined: { number: number; text: string }[] = [];
  const widthOf = (text: string): number => cellWidth(text.slice(0, 400));
  const widest = lines.reduce((most, { text }) => Math.max(most, widthOf(text)), 0);
  let previous = '';
  for (const { number, text } of lines) {
    const isWrapped =
      previous !== '' &&
      !LIST_MARKER.test(text) &&
      !FINISHED.test(previous.slice(-8)) &&
      (/^\p{Ll}/u.test(text) || widthOf(previous) >= Math.max(WRAPPED_WIDTH, WRAPPED_SHARE * widest));
    if (isWrapped) joined[joined.length - 1].text += ` ${text}`;
    else joined.push({ number, text });
    previous = text;
  }
  return joined;
}
