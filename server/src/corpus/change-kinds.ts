/** Names for what was done to a word or a sentence, by which a diff groups its changes. */
import { t } from '@vscode/l10n';
import { edgesOf, itemsOf, splitItem } from '../conllu/attributes';

/** The values stand apart from the words around them, so that each format can quote them in its own way. */
export interface ChangeKind {
  /** With `{0}` and `{1}` for the values. */
  readonly template: string;
  readonly values: readonly string[];
}

export const kindOf = (template: string, ...values: string[]): ChangeKind => ({ template, values });

export function spellKind(
  { template, values }: ChangeKind,
  quote = (value: string): string => value,
  plain = (text: string): string => text,
): string {
  return template
    .split(/\{(\d)\}/)
    .map((part, i) => (i % 2 === 0 ? plain(part) : quote(values[Number(part)])))
    .join('');
}

export function kindOfArc(old: string, label: string, hasOtherHead: boolean): ChangeKind {
  if (old === label) return kindOf(t('{0} attached to another head'), label);
  if (old === '_') return kindOf(t('arcs filled in'));
  return kindOf(hasOtherHead ? t('{0} to {1}, with another head') : t('{0} to {1}'), old, label);
}

export function kindOfCell(column: string, old: string, value: string): ChangeKind {
  if (column === 'FEATS' || column === 'MISC') return kindOfAttributes(column, old, value);
  if (old === '_') return kindOf(t('{0} filled in'), column);
  if (value === '_') return kindOf(t('{0} emptied'), column);
  if (old.normalize() === value.normalize()) return kindOf(t('{0} in another Unicode form'), column);
  if (column === 'UPOS' || column === 'XPOS') return kindOf(t('{0} {1} to {2}'), column, old, value);
  if (column === 'DEPS') {
    const growth = (edgesOf(value)?.length ?? 0) - (edgesOf(old)?.length ?? 0);
    if (growth !== 0) return kindOf(growth > 0 ? t('enhanced edges added') : t('enhanced edges removed'));
  } else if (old.startsWith(value)) return kindOf(t('{0} shortened'), column);
  return kindOf(t('{0} changed'), column);
}

/** A feature is named with its value. MISC has too many values for that. */
function kindOfAttributes(column: string, old: string, value: string): ChangeKind {
  const only = (own: string, other: string): string[] => itemsOf(own).filter((item) => !itemsOf(other).includes(item));
  const namesOf = (items: readonly string[]): string =>
    [...new Set(items.map((item) => (column === 'FEATS' ? item : splitItem(item)[0])))].sort().join(', ');
  const [gone, added] = [only(old, value), only(value, old)].map(namesOf);
  if (gone === '') return added === '' ? kindOf(t('{0} put in another order'), column) : kindOf(t('{0} added'), added);
  if (added === '') return kindOf(t('{0} removed'), gone);
  return gone === added ? kindOf(t('{0} changed'), added) : kindOf(t('{0} to {1}'), gone, added);
}
