/** Turns the paragraphs of a document, the texts of a table or the utterances of a transcript into sentences. */
import type { Content, ReadingOptions } from '../format';
import { type Failure, type Imported, type Item, type Notice, wordOf } from '../imported';
import { oneLine } from '../json';
import { Sample } from '../sample';
import { type TimedText, WordTimes } from '../speech/word-times';
import { languageOfText, type TextCutter, textCutter } from './read-text';
import { sentencesOfText, visible } from './sentences';

/** A stretch of text that no sentence runs out of. */
export interface Passage {
  readonly line: number;
  readonly text: string;
  /** The `newdoc` comment, if a document starts here. */
  readonly opening?: string;
  /** These hold for each of its sentences. */
  readonly comments?: readonly string[];
  /** These are about the passage as a whole, as a translation is. */
  readonly renderings?: readonly string[];
  /** Set on speech, which has no paragraphs. Each list spells the text, in larger or smaller pieces. */
  readonly times?: readonly (readonly TimedText[])[];
}

/** Headway and UD give these comments a meaning, which a column or a tier of that name does not have. */
const RESERVED =
  /^(sent_id|text|new(doc|par)|status|annotator|adjudicated|score|todo|parallel_id|global|headway)(?![^_.])/i;
const HAS_STOP = /[.!?…。]\S{0,3}$/;

export function commentOn(name: string, value: string): string[] {
  const key = oneLine(name).replace(/[\s=#]+/g, '_');
  const isReserved = RESERVED.test(key) && !/^text_./.test(key);
  return visible(value) === '' ? [] : [`# ${isReserved ? 'source_' : ''}${key} = ${visible(value)}`];
}

export function openingOf(id: string): string {
  return visible(id) === '' ? '# newdoc' : `# newdoc id = ${visible(id).replaceAll(' ', '-')}`;
}

/** Makes the passages one document, which is named after its file. */
export function asDocument(passages: readonly Passage[], fileName = ''): Passage[] {
  return passages.map((passage, i) =>
    i === 0 ? { ...passage, opening: openingOf(fileName.replace(/\.[^.]*$/, '')) } : passage,
  );
}

export function contentOf(passages: readonly Passage[], others: readonly (Failure | Notice)[] = []): Content {
  const text = passages.map((passage) => passage.text).join('\n');
  const sample = new Sample(text);
  return {
    sample,
    language: languageOfText(sample),
    lineCount: passages.reduce((last, { line }) => Math.max(last, line), 1),
    wholeText: () => text,
    *read(options) {
      yield* others;
      yield* readPassages(passages, options);
    },
  };
}

function* readPassages(passages: readonly Passage[], options: ReadingOptions): Generator<Item> {
  const cutter = textCutter(options);
  let opening: string[] = [];
  for (const passage of passages) {
    if (passage.opening !== undefined) opening = [passage.opening];
    for (const sentence of sentencesOf(passage, cutter)) {
      yield { ...sentence, comments: [...opening, ...(sentence.comments ?? [])] };
      opening = [];
    }
  }
}

function sentencesOf({ line, text, comments = [], renderings = [], times }: Passage, cutter: TextCutter): Imported[] {
  const sentences = times
    ? cutAtStops(visible(text), cutter)
    : Array.from(sentencesOfText(text, cutter.sentencesOf), (sentence) => sentence.text);
  const about = sentences.length > 1 ? renderings.map((comment) => comment.replace('# ', '# unsplit_')) : renderings;
  const wordTimes = times && new WordTimes(times);
  return sentences.map((sentence, i) => {
    const words = cutter.wordsOf(sentence).map((form) => wordOf(form));
    wordTimes?.addTo(words);
    const marks = i === 0 && !times ? ['# newpar'] : [];
    return { line, text: sentence, words, comments: [...marks, ...comments, ...about], scheme: cutter.scheme };
  });
}

/** Whoever transcribed an utterance has chosen where it ends, so only their punctuation divides it. */
function cutAtStops(text: string, cutter: TextCutter): string[] {
  const sentences: string[] = [];
  for (const piece of text === '' ? [] : cutter.sentencesOf(text)) {
    if (HAS_STOP.test(sentences.at(-1) ?? '.')) sentences.push(piece);
    else sentences[sentences.length - 1] += ` ${piece}`;
  }
  return sentences;
}
