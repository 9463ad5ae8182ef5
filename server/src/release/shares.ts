/** The percentages of the splits, as a user writes them. */
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';

export type Shares = readonly [train: number, dev: number, test: number];
/** The split that follows UD's sizes, which is the default. */
export const UD_SPLIT = 'ud';

export function faultInShares(text: string): string | undefined {
  const sum = text.split(',').reduce((total, share) => total + Number(share), 0);
  return text === UD_SPLIT || (/^\s*\d+\s*(,\s*\d+\s*){2}$/.test(text) && sum === 100)
    ? undefined
    : t('Give the percentages of train, dev and test, such as 80,10,10. They must add up to 100.');
}

export function parseShares(text = UD_SPLIT): Shares | undefined {
  if (text === UD_SPLIT) return undefined;
  const fault = faultInShares(text);
  if (fault) throw new InputError(fault);
  const [train, dev, test] = text.split(',').map(Number);
  return [train, dev, test];
}
