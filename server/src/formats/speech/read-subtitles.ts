/** Reads the cues of subtitles. The libraries for SRT and WebVTT drop a cue that they dislike, and name no line. */
import { t } from '@vscode/l10n';
import { Parser } from 'htmlparser2';
import { type Failure, linesOf } from '../imported';

export interface Cue {
  readonly line: number;
  readonly begin: number;
  readonly end: number | undefined;
  readonly text: string;
  readonly speaker?: string;
  /** SAMI has a class for each language. */
  readonly track?: string;
}

const TIME = String.raw`(?:(\d+):)?(\d{1,2}):(\d\d)(?:[,.:](\d{1,3}))?`;
const TIMES = new RegExp(String.raw`^\s*${TIME}\s*-+>\s*${TIME}(?!\d)`);
/** Text in other angle brackets, such as the title <Parasite>, is text. */
const OTHER_BRACKET = /<(?!\/?(?:[ibuscv]|br|font|lang|ruby|rt|rp|span)[\s./>])/gi;
/** Where a line is placed, and when each word lights up. */
const DIRECTIONS = /\{\\[^{}]*\}|<[\d:.]+>/g;

function millisecondsOf([hours = '0', minutes, seconds, fraction = '0']: readonly (string | undefined)[]): number {
  return ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000 + Number(fraction.padEnd(3, '0'));
}

/** For SRT and WebVTT. A cue runs to the next one's number or times, since blank lines are often missing or doubled. */
export function cuesIn(source: string): { cues: Cue[]; failures: Failure[] } {
  const lines = [...linesOf(source)];
  const isWebVtt = /^\s*WEBVTT/.test(source);
  const starts = lines.flatMap(({ text }, i) => (/^\s*\d.*\d\s*-+>/.test(text.slice(0, 100)) ? i : []));
  const cues: Cue[] = [];
  const failures: Failure[] = [];
  for (const [i, start] of starts.entries()) {
    const { number: line, text: timing } = lines[start];
    const body = lines.slice(start + 1, starts.at(i + 1)).map(({ text }) => text.trim());
    if (i + 1 < starts.length && /^\d+$/.test(body.at(-1) ?? '')) body.pop();
    // In WebVTT, a note or the next cue's name may follow the blank line.
    const blank = isWebVtt ? lines.slice(start + 1, start + 1 + body.length).findIndex(({ text }) => text === '') : -1;
    const times = TIMES.exec(timing);
    if (!times) failures.push({ line, cause: t('These are not the times of a subtitle.') });
    else {
      const [begin, end] = [times.slice(1, 5), times.slice(5, 9)].map(millisecondsOf);
      const voices = voicesIn(
        body
          .slice(0, blank < 0 ? undefined : blank)
          .filter(Boolean)
          .join('\n'),
      );
      cues.push(...voices.map((voice) => ({ line, begin, end, ...voice })));
    }
  }
  return { cues, failures };
}

/** The text without its markup. WebVTT names a speaker as in `<v Kim>`. */
function voicesIn(markup: string): Pick<Cue, 'text' | 'speaker'>[] {
  return markup
    .replace(DIRECTIONS, '')
    .split(/(?=<v[\s.])/)
    .map((part) => {
      let text = '';
      let isReadingAid = false;
      new Parser({
        onopentag: (name) => {
          isReadingAid = name === 'rt' || name === 'rp';
          if (name === 'br') text += '\n';
        },
        onclosetag: () => {
          isReadingAid = false;
        },
        ontext: (piece) => {
          if (!isReadingAid) text += piece;
        },
      }).end(part.replace(OTHER_BRACKET, '&lt;'));
      return { text, speaker: /^<v(?:\.\S*)?\s([^<>]+)>/.exec(part)?.[1] };
    });
}

/** A cue of SAMI lasts until the next of its track, which may be a blank one. */
export function cuesInSami(source: string): Cue[] {
  const cues: { line: number; begin: number; end: number | undefined; text: string; track: string }[] = [];
  const lastOf = new Map<string, (typeof cues)[number]>();
  let begin: number | undefined;
  let current: (typeof cues)[number] | undefined;
  let isReadingAid = false;
  let line = 1;
  let counted = 0;
  const start = (track: string): typeof current => {
    if (begin === undefined) return undefined;
    for (; counted < parser.startIndex; counted++) line += Number(source[counted] === '\n');
    const cue = { line, begin, end: undefined, text: '', track };
    const last = lastOf.get(track);
    if (last && begin > last.begin) last.end = begin;
    lastOf.set(track, cue);
    cues.push(cue);
    return cue;
  };
  const parser: Parser = new Parser({
    onopentag: (name, attributes: Partial<Record<string, string>>) => {
      isReadingAid = name === 'rt' || name === 'rp';
      if (name === 'sync') {
        begin = Number.parseInt(attributes.start ?? '') || 0;
        current = undefined;
      } else if (name === 'p') current = start(attributes.class?.toUpperCase() ?? cues.at(-1)?.track ?? '');
      else if (name === 'br' && current) current.text += '\n';
    },
    onclosetag: () => {
      isReadingAid = false;
    },
    ontext: (text) => {
      if (/[^ \t\r\n]/.test(text)) current ??= start(cues.at(-1)?.track ?? '');
      if (current && !isReadingAid) current.text += text.replace(/[\r\n]+/g, ' ');
    },
  });
  parser.end(source);
  return cues;
}
