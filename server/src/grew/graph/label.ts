/** An edge's label, which Grew reads as a set of named parts. */
import { splitItem } from '../../conllu/attributes';

/** `obl:loc@x` has the parts 1 = obl and 2 = loc@x in `ud`, and 1 = obl, 2 = loc and deep = x in `sud`, where `/m` gives type = m. */
export type LabelStyle = 'ud' | 'sud';

/** For searches and guidelines. It reads UD's labels too, since they have no `@` and no `/`. */
export const USUAL_STYLE: LabelStyle = 'sud';

export interface Label {
  readonly parts: ReadonlyMap<string, string>;
  /** As a rule spells it, with `E:` before an enhanced one. */
  readonly text: string;
  readonly isEnhanced: boolean;
  /** Whether CoNLL-U has room for all its parts. */
  readonly isWritable: boolean;
}

export const ENHANCED_PREFIX = 'E:';
const SPELLINGS: Record<LabelStyle, RegExp> = {
  ud: /^(E:)?([^:]*)(?::(.*))?$/s,
  sud: /^(E:)?([^:@/]*)(?::([^@/]*))?(?:@([^/]*))?(?:\/(.*))?$/s,
};
/** How a label is spelled when CoNLL-U has no room for its parts. */
const LISTED_PARTS = /^\w+=[^,]+(?:,\w+=[^,]+)*$/;
const MOST_KNOWN = 10_000;
const known: Record<LabelStyle, Map<string, Label>> = { ud: new Map(), sud: new Map() };

export function readLabel(text: string, style: LabelStyle): Label {
  const found = known[style].get(text);
  if (found) return found;
  const label = { ...labelOf(new Map(partsOf(text, style)), style), text };
  if (known[style].size > MOST_KNOWN) known[style].clear();
  known[style].set(text, label);
  return label;
}

function partsOf(text: string, style: LabelStyle): [name: string, value: string][] {
  if (LISTED_PARTS.test(text)) return text.split(',').map(splitItem);
  const [, prefix, first, second, deep, type] = SPELLINGS[style].exec(text) ?? [];
  return Object.entries({ 1: first === '_' ? '' : first, 2: second, deep, type, enhanced: prefix && 'yes' });
}

/** An empty value is no part. */
export function labelOf(given: ReadonlyMap<string, string>, style: LabelStyle): Label {
  const parts = new Map([...given].filter(([, value]) => value));
  const isEnhanced = parts.get('enhanced') === 'yes';
  const spelled = ['1', '2', ...(style === 'sud' ? ['deep', 'type'] : []), ...(isEnhanced ? ['enhanced'] : [])];
  const isWritable = parts.size === 0 || (parts.has('1') && [...parts.keys()].every((name) => spelled.includes(name)));
  const after = (sign: string, name: string): string => (parts.has(name) ? `${sign}${parts.get(name)}` : '');
  const text = isWritable
    ? `${isEnhanced ? ENHANCED_PREFIX : ''}${parts.get('1') ?? '_'}${after(':', '2')}${after('@', 'deep')}${after('/', 'type')}`
    : Array.from(parts, ([name, value]) => `${name}=${value}`)
        .sort()
        .join(',');
  return { parts, text, isEnhanced, isWritable };
}

export function withPart({ parts }: Label, name: string, value: string, style: LabelStyle): Label {
  return labelOf(new Map(parts).set(name, value), style);
}
