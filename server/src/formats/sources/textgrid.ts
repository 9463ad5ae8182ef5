/** Praat's TextGrids. The long and the short form have the same numbers and strings, in the same order. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import type { OpenedFormat } from '../format';
import { oneLine } from '../json';
import { most } from '../sample';
import { type Annotation, isSpoken, speakerIn, type Tier, transcriptContent } from '../speech/tiers';
import { lettersIn } from '../speech/word-times';

export const textGrid: OpenedFormat = {
  name: 'textgrid',
  title: () => t('Praat TextGrid'),
  notes: 'The long and the short form. See [Speech](speech.md).',
  triedOn: 'model-made samples',
  isRawText: true,
  recognises: ({ text }) => /^\s*(File type = )?"ooTextFile[^"]*"\s+(Object class = )?"TextGrid"/.test(text),
  open: (source, choices) => transcriptContent(withParents(tiersIn(source)), choices.sound, choices),
};

/** A string, a number that stands alone, a line end, or a comment. */
const TOKEN = /((?:"[^"]*")+)|(?<![^\s=])(-?\d[\d.]*(?:e[+-]?\d+)?)(?!\S)|\n|![^\n]*/gi;
/** In milliseconds. */
const TOLERANCE = 20;

class Values {
  line = 1;
  private readonly tokens: Iterator<RegExpExecArray, undefined>;

  constructor(text: string) {
    this.tokens = text.replace(/\r\n?/g, '\n').matchAll(TOKEN);
  }

  string(): string {
    const text = this.next(1);
    this.line += text.split('\n').length - 1;
    return text.slice(1, -1).replaceAll('""', '"');
  }

  number(): number {
    return Number(this.next(2));
  }

  time(): number {
    return Math.round(1000 * this.number());
  }

  private next(group: number): string {
    let token = this.tokens.next().value;
    for (; token && /^[\n!]/.test(token[0]); token = this.tokens.next().value) this.line += Number(token[0] === '\n');
    const value = token?.at(group);
    if (value === undefined) throw new InputError(t('This TextGrid is damaged or cut off at line {0}.', this.line));
    return value;
  }
}

function tiersIn(source: string): Tier[] {
  const values = new Values(source);
  values.string();
  values.string();
  values.time();
  values.time();
  const tiers: Tier[] = [];
  for (let count = source.includes('<exists>') ? values.number() : 0; count > 0; count--) {
    const hasIntervals = values.string() === 'IntervalTier';
    const name = oneLine(values.string());
    values.time();
    values.time();
    const annotations: Annotation[] = [];
    for (let size = values.number(); size > 0; size--) {
      const begin = values.time();
      const end = hasIntervals ? values.time() : begin;
      annotations.push({ begin, end, text: values.string(), line: values.line });
    }
    if (hasIntervals) tiers.push({ name, speaker: speakerIn(name), annotations: annotations.filter(isSpoken) });
  }
  return tiers;
}

/** Praat does not say which tier belongs to which. One belongs to another if it has its words, or the same intervals. */
function withParents(tiers: readonly Tier[]): Tier[] {
  const placed = new Map<Tier, Tier>();
  const tops: Tier[] = [];
  const length = ({ annotations }: Tier): number =>
    annotations.reduce((sum, { begin = 0, end = 0 }) => sum + end - begin, 0) / Math.max(1, annotations.length);
  // Of two tiers with about the same intervals, the upper one is the transcript.
  for (const tier of tiers.toSorted((a, b) =>
    length(b) > 1.25 * length(a) ? 1 : length(a) > 1.25 * length(b) ? -1 : 0,
  )) {
    const child = tops.map((top) => asChildOf(top, tier)).find((each) => each !== undefined);
    placed.set(tier, child ?? tier);
    if (!child) tops.push(tier);
  }
  return tiers.flatMap((tier) => placed.get(tier) ?? []);
}

function asChildOf(parent: Tier, tier: Tier): Tier | undefined {
  let next = 0;
  const annotations = tier.annotations.map((annotation): Annotation => {
    const { begin = 0, end = 0 } = annotation;
    while (next < parent.annotations.length && (parent.annotations[next].end ?? 0) < end - TOLERANCE) next++;
    const around = parent.annotations.at(next);
    return around && (around.begin ?? 0) <= begin + TOLERANCE ? { ...annotation, parent: around } : annotation;
  });
  const belongs = ({ text, begin, end, parent: around }: Annotation): boolean =>
    around !== undefined &&
    ((begin === around.begin && end === around.end) || lettersIn(around.text).includes(lettersIn(text)));
  // A listener's short answers may echo the speaker too, but they are fewer than the speaker's utterances.
  const isChild = most(annotations, belongs) && 2 * annotations.length > parent.annotations.length;
  return isChild ? { ...tier, annotations, parent, speaker: parent.speaker } : undefined;
}
