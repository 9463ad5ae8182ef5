/** XPOS against a project's own list. */
import { t } from '@vscode/l10n';
import { setCell } from '../../conllu/edits';
import { supportFor } from '../../languages/table';
import type { Context } from '../context';
import type { CheckOptions } from '../options';
import type { RuleTable } from '../rule';
import { clip, nameOf } from '../words';
import { didYouMean } from './repairs';

export const rules = {
  'unknown-xpos': {
    level: 4,
    own: true,
    about:
      'If `headway.json` has the field `xpos`, each XPOS must be [one of the allowed tags](project.md#your-own-labels-tags-and-features). In Korean, the tag of each morpheme is checked.',
    example: null,
  },
} satisfies RuleTable;

function tagsIn(xpos: string, { language }: CheckOptions): string[] {
  return supportFor(language.code)?.morphemes ? xpos.split('+') : [xpos];
}

export function permitsXpos(options: CheckOptions, value: string): boolean {
  const { xpos } = options;
  return (
    !xpos || value === '' || value === '_' || xpos.has(value) || tagsIn(value, options).every((tag) => xpos.has(tag))
  );
}

export function check(context: Context<typeof rules>): void {
  const { options } = context;
  const { xpos } = options;
  if (!xpos) return;
  for (const row of context.nodes) {
    if (permitsXpos(options, row.xpos)) continue;
    const tags = tagsIn(row.xpos, options);
    const index = tags.findIndex((tag) => !xpos.has(tag));
    const { advice, fixes } = didYouMean(tags[index], xpos, t('Choose another.'), (to) =>
      setCell(row, 'xpos', tags.with(index, to).join('+')),
    );
    const message = t(
      '{0} has "{1}" in XPOS, which is not among the project\'s tags. {2}',
      nameOf(row),
      clip(tags[index]),
      advice,
    );
    context.report('unknown-xpos', row.span('xpos'), message, { fixes });
  }
}
