/** The counts by two fields at once. A click on a number goes to its rows. */
import { t } from '@vscode/l10n';
import { tally } from '../../../server/src/base/tally';
import { Filler, html } from '../dom';
import type { PlacesState } from './state';

const MOST_ROWS = 200;
const MOST_COLUMNS = 40;

export class TableView {
  readonly element = html('section', { id: 'table' });
  private readonly filler = new Filler();

  constructor(private readonly state: PlacesState) {}

  render(): void {
    const { showsTable, kept, version } = this.state;
    this.element.hidden = !showsTable;
    if (showsTable) this.filler.fill(this.element, [version, kept.groupBy], () => [this.table()]);
  }

  private table(): HTMLElement {
    const { state } = this;
    const { rows = [], fields = [] } = state.list ?? {};
    const [down, across] = state.kept.groupBy;
    const [lines, columns] = [down, across].map((field) => [...tally(rows.map(({ values }) => values[field]))]);
    const counts = tally(rows.map(({ values }) => `${values[down]}\t${values[across]}`));
    const shown = columns.slice(0, MOST_COLUMNS);
    const heading = (scope: string, text: string): HTMLElement => html('th', { scope }, html('bdi', {}, text));
    const total = (count: number): HTMLElement => html('td', { class: 'count' }, count.toLocaleString());
    const cell = (first: string, second: string): HTMLElement => {
      const count = counts.get(`${first}\t${second}`);
      if (count === undefined) return html('td');
      const link = html('button', {}, count.toLocaleString());
      link.addEventListener('click', () => {
        document.getElementById('list')?.focus();
        state.act(() => state.goToCell(first, second));
      });
      return html('td', {}, link);
    };
    return html(
      'table',
      {},
      html(
        'tr',
        {},
        heading('col', `${fields[down]} \\ ${fields[across]}`),
        heading('col', t('All')),
        ...shown.map(([value]) => heading('col', value)),
      ),
      html('tr', {}, heading('row', t('All')), total(rows.length), ...shown.map(([, count]) => total(count))),
      ...lines
        .slice(0, MOST_ROWS)
        .map(([value, count]) =>
          html('tr', {}, heading('row', value), total(count), ...shown.map(([other]) => cell(value, other))),
        ),
    );
  }
}
