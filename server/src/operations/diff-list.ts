/** A diff as a list of places. */
import { t } from '@vscode/l10n';
import { spellKind } from '../corpus/change-kinds';
import { PlaceMaker, type Places } from '../service/treebank/places';
import { type Diff, groupsOf, summaryOfDiff } from './diff';

/** New errors come first, and then the rarest changes. */
export function diffList(name: string, diff: Diff): Places {
  const maker = new PlaceMaker();
  for (const { kind, changes } of [...groupsOf(diff.brought), ...diff.groups]) {
    for (const { passage, sentence, word, id, old, new: value, cells } of changes) {
      const { file, earlier, before, after } = passage;
      const text = before.map((index) => earlier.blocks[index].text).join('');
      const details = {
        values: [spellKind(kind), cells.map(({ column }) => column).join(', '), word?.upos ?? ''],
        value: old === '' ? value : `${old} → ${value || '_'}`,
        earlier: { text, columns: earlier.layout.names },
      };
      if (after.length === 0) maker.addRemark(old, { ...details, value: undefined }, id);
      else
        maker.add(file, after[sentence], word?.position ? [word.position] : [], {
          ...details,
          about: details.values[0],
        });
    }
  }
  const fields = [t('Change'), t('Column'), 'UPOS'];
  return maker.list({
    title: t('Changes since {0}', name),
    summary: summaryOfDiff(diff),
    fields,
    shown: [0],
    groupBy: [0],
  });
}
