/** The rows of a list as CSV, in the order in which the page has them. */
import { t } from '@vscode/l10n';
import { asCsv } from '../../../server/src/base/csv';
import type { PlaceList } from '../../../server/src/protocol/places';
import { CONTEXT_FIELD_COUNT, type Item, rowsOf } from './outline';

export function csvOf({ fields }: PlaceList, items: readonly Item[]): string {
  const rows = items.flatMap((item) => (item.type === 'group' && item.isOpen ? [] : rowsOf(item)));
  const own = (cells: readonly string[]): string[] => cells.slice(0, -CONTEXT_FIELD_COUNT);
  return asCsv({
    header: [t('Before'), t('Match'), t('After'), t('Value'), t('Proposal'), ...own(fields)],
    rows: rows.map(({ context, value = '', proposals, values }) => [
      ...context,
      value,
      proposals.at(0) ?? '',
      ...own(values),
    ]),
  });
}
