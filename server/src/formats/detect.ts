export const SOURCE_FORMATS = ['text', 'sejong', 'penn', 'klue', 'nikl', 'conllx', 'conllu'] as const;
export type SourceFormat = (typeof SOURCE_FORMATS)[number];

const SAMPLE_LENGTH = 100_000;

export function detectFormat(source: string): SourceFormat {
  const sample = source
    .slice(0, SAMPLE_LENGTH)
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n');
  if (/^\s*\{\s*"/.test(sample)) return 'nikl';
  const widths = Array.from(sample.matchAll(/^\d[\d.-]*\t.*/gm), ([row]) => row.trimEnd().split('\t').length);
  const mostAre = (test: (width: number) => boolean): boolean => 2 * widths.filter(test).length > widths.length;
  if (mostAre((width) => width === 6)) return 'klue';
  if (mostAre((width) => width >= 8))
    return /^#\s*(sent_id|text|global\.columns)\s*=|^\d+[-.]\d+\t|SpaceAfter=No/m.test(sample) ? 'conllu' : 'conllx';
  if (/\([A-Z]+(?:[_-][A-Z]+)?\s+\S+\/[A-Z]{2,4}(?:\s*\+|\))/.test(sample) && /\p{Script=Hangul}|^;/mu.test(sample))
    return 'sejong';
  return /^\s*\(\s*(?:[A-Z][\w=-]*\s*)?\([A-Z]/m.test(sample) && /\([A-Z$]+ [^\s()]+\)/.test(sample) ? 'penn' : 'text';
}
