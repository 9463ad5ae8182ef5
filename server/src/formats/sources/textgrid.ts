/** Praat's TextGrids. The long and the short form have the same numbers and strings, in the same order. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import type { OpenedFormat } from '../format';
import { oneLine } from '../json';
import { type Annotation, isSpoken, speakerIn, type Tier, transcriptContent } from '../speech/tiers';
import { withParents } from '../speech/related-tiers';

export const textGrid: OpenedFormat = {
  name: 'textgrid',
  title: () => t('Praat TextGrid'),
  notes: 'Headway reads both of the text formats of Praat, the long one and the short one. See [Speech](speech.md).',
  triedOn: 'model-made samples',
  isRawText: true,
  recognises: ({ text }) => /^\s*(File type = )?"ooTextFile[^"]*"\s+(Object class = )?"TextGrid"/.test(text),
  open: (source, choices) => transcriptContent(withParents(tiersIn(source)), choices.sound, choices),
};

/** A string, a number that stands alone, a line end, or a comment. */
const TOKEN = /((?:"[^"]*")+)|(?<![^\s=])(-?\d[\d.]*(?:e[+-]?\d+)?)(?!\S)|\n|![^\n]*/gi;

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
