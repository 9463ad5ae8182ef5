/** The MISC column. */
import { t } from '@vscode/l10n';
import { itemsOf, joinItems, splitItem } from '../../conllu/attributes';
import { trimPadding } from '../../conllu/blocks';
import { type Edit, setCell } from '../../conllu/edits';
import type { Row } from '../../conllu/row';
import type { Context } from '../context';
import { type Details, guess, type RuleTable, safe } from '../rule';
import { clip, nameOf } from '../words';

export const rules = {
  'empty-misc': {
    level: 2,
    severity: 'warning',
    about: 'MISC has no empty items.',
    example: ['vi', '5.misc=SpaceAfter=No|'],
  },
  'empty-misc-key': {
    level: 2,
    severity: 'warning',
    about: 'A MISC item has a name before `=`.',
    example: ['vi', '3.misc==rice'],
  },
  'misc-extra-space': {
    level: 2,
    severity: 'warning',
    about: 'No whitespace surrounds a name or value in MISC.',
    example: ['vi', '3.misc=Gloss= rice'],
  },
  'misc-attr-typo': {
    level: 2,
    severity: 'warning',
    about:
      'In MISC, write these names with exactly these capitals: SpaceAfter, Lang, Translit, LTranslit, Gloss, LId, LDeriv and Ref.',
    example: ['vi', '3.misc=gloss=rice'],
  },
  'repeated-misc': {
    level: 2,
    about:
      'SpaceAfter, Lang, Translit, LTranslit, Gloss, LId, LDeriv and Ref may each appear only once in the MISC of a word.',
    example: ['vi', '3.misc=Gloss=rice|Gloss=meal'],
  },
  'nospaceafter-yes': {
    level: 2,
    about: '`NoSpaceAfter=Yes` is an old spelling of `SpaceAfter=No`.',
    example: ['vi', '5.misc=NoSpaceAfter=Yes'],
  },
  'spaceafter-value': {
    level: 2,
    about: 'The only value of `SpaceAfter` is `No`.',
    example: ['vi', '3.misc=SpaceAfter=Yes'],
  },
} satisfies RuleTable;

type MiscContext = Context<typeof rules>;

const KNOWN_NAMES = ['SpaceAfter', 'Lang', 'Translit', 'LTranslit', 'Gloss', 'LId', 'LDeriv', 'Ref'];
const KNOWN_BY_LOWER_CASE = new Map(KNOWN_NAMES.map((name) => [name.toLowerCase(), name]));
/** The cells that nearly all words of the Korean treebanks have. */
const COMMON = /^(?:SpaceAfter=No(?:\||$))?Translit=[^|]*\|LTranslit=[^|]*$/;

export function check(context: MiscContext): void {
  for (const row of context.sentence.rows) {
    const { misc } = row;
    if (row.isPadded('misc')) reportSpace(context, row, row.raw('misc') ?? '', misc, true);
    if (misc === '_' || misc === 'SpaceAfter=No') continue;
    if (row.irregular || !COMMON.test(misc) || misc.includes('NoSpaceAfter')) checkItems(context, row);
  }
}

function replaceItem(row: Row, item: string, replacement: string): Edit[] {
  const items = itemsOf(row.misc).flatMap((other) =>
    other !== item ? [other] : replacement === '' ? [] : [replacement],
  );
  return setCell(row, 'misc', joinItems(items));
}

function reportSpace(context: MiscContext, row: Row, item: string, tidy: string, isConsequence: boolean): void {
  context.report(
    'misc-extra-space',
    row.span('misc'),
    t('"{0}" has whitespace around its name or value. Remove it.', clip(item)),
    {
      isConsequence,
      fixes: () => (isConsequence ? [] : safe(t('Remove the whitespace'), replaceItem(row, item, tidy))),
    },
  );
}

function checkItems(context: MiscContext, row: Row): void {
  const items = itemsOf(row.misc);
  const seen = new Map<string, number>();
  const respelled = (item: string, to: string): Details => ({
    fixes: () =>
      safe(to === '' ? t('Remove {0}', clip(item)) : t('Change to {0}', clip(to)), replaceItem(row, item, to)),
  });
  for (const item of items) {
    const [name, value] = splitItem(item);
    if (item === '') {
      context.report(
        'empty-misc',
        row.span('misc'),
        t('The MISC of {0} has an empty item. Remove the surplus bar.', nameOf(row)),
        {
          fixes: () => safe(t('Remove the surplus bar'), replaceItem(row, '', '')),
        },
      );
    } else if (name === '') {
      context.report(
        'empty-misc-key',
        row.span('misc'),
        t('"{0}" has no name. Write one before the equals sign.', clip(item)),
      );
    }
    const bareName = row.irregular ? trimPadding(name) : name;
    if (row.irregular && (bareName !== name || trimPadding(value) !== value)) {
      reportSpace(context, row, item, item.includes('=') ? `${bareName}=${trimPadding(value)}` : bareName, false);
    }
    const known = KNOWN_BY_LOWER_CASE.get(bareName.toLowerCase());
    if (known !== undefined && known !== name) {
      context.report(
        'misc-attr-typo',
        row.span('misc'),
        t('Write the attribute "{0}" as {1}.', name, known),
        respelled(item, known + item.slice(name.length)),
      );
    } else if (known !== undefined) {
      seen.set(known, (seen.get(known) ?? 0) + 1);
      if (seen.get(known) === 2) reportRepeated(context, row, items, known);
    }
    if (item.includes('NoSpaceAfter=Yes')) {
      context.report(
        'nospaceafter-yes',
        row.span('misc'),
        t('NoSpaceAfter=Yes is now written SpaceAfter=No.'),
        item === 'NoSpaceAfter=Yes' ? respelled(item, 'SpaceAfter=No') : undefined,
      );
    } else if (item.startsWith('SpaceAfter=') && value !== 'No') {
      const intended = /^no$/i.test(value) ? 'SpaceAfter=No' : /^yes$/i.test(value) ? '' : undefined;
      context.report(
        'spaceafter-value',
        row.span('misc'),
        t('SpaceAfter cannot be "{0}". Write No, or leave the attribute out.', clip(value)),
        intended === undefined ? undefined : respelled(item, intended),
      );
    }
  }
}

function reportRepeated(context: MiscContext, row: Row, items: readonly string[], name: string): void {
  context.report('repeated-misc', row.span('misc'), t('{0} has {1} twice. Keep one.', nameOf(row), name), {
    fixes: () => {
      const twins = [...new Set(items.filter((item) => splitItem(item)[0] === name))];
      return twins.slice(0, 3).flatMap((kept) => {
        const first = items.indexOf(kept);
        const rest = items.filter((item, i) => i === first || splitItem(item)[0] !== name);
        return (twins.length === 1 ? safe : guess)(t('Keep {0}', clip(kept)), setCell(row, 'misc', joinItems(rest)));
      });
    },
  });
}
