import { t } from '@vscode/l10n';
import { InputError } from '../conllu/input-error';

export const SOURCE_FORMATS = ['text', 'sejong', 'penn', 'klue', 'nikl', 'conllx', 'conllu'] as const;
export type SourceFormat = (typeof SOURCE_FORMATS)[number];

const SAMPLE_LENGTH = 100_000;

export function detectFormat(source: string): SourceFormat {
  const sample = source.slice(0, SAMPLE_LENGTH).replace(/\r\n?/g, '\n');
  if (/^\s*\{\s*"/.test(sample)) return 'nikl';
  const widths = Array.from(sample.matchAll(/^\d[\d.-]*\t.*/gm), ([row]) => row.trimEnd().split('\t').length);
  const mostAre = (test: (width: number) => boolean): boolean => 2 * widths.filter(test).length > widths.length;
  if (mostAre((width) => width === 6)) return 'klue';
  if (mostAre((width) => width >= 8))
    return /^#\s*(sent_id|text|global\.columns)\s*=|^\d+[-.]\d+\t|SpaceAfter=No/m.test(sample) ? 'conllu' : 'conllx';
  if (/\([A-Z]+(?:[_-][A-Z]+)?\s+\S+\/[A-Z]{2,4}(?:\s*\+|\))/.test(sample) && /\p{Script=Hangul}|^;/mu.test(sample))
    return 'sejong';
  if (/^\s*\(\s*(?:[A-Z][\w=-]*\s*)?\([A-Z]/m.test(sample) && /\([A-Z$]+ [^\s()]+\)/.test(sample)) return 'penn';
  const count = (lines: RegExp): number => sample.match(lines)?.length ?? 0;
  if (2 * count(/^(?:[^\t\n]+\t){4}|^"?\d+"?([,;])(?:[^,;\n]*\1){4}/gm) > count(/^[^#\n]/gm))
    throw new InputError(
      t(
        'This is a table, but in no format that Headway knows. KLUE has 6 columns and CoNLL-X has 10, with tabs between them and the number of the word first.',
      ),
    );
  return 'text';
}
