/** The list's summary and progress, how it is arranged, and the keys. */
import { t } from '@vscode/l10n';
import { Filler, html } from '../dom';
import type { PlacesState } from './state';

export class HeaderView {
  private readonly summary = html('span', { id: 'summary', role: 'status' });
  private readonly progress = html('progress', { 'aria-label': t('Progress') });
  private readonly controls = html('div', { id: 'controls' });
  readonly element = html('header', {}, html('div', {}, this.summary, this.progress), this.controls);
  readonly footer = html('footer', { role: 'status' });
  private readonly filler = new Filler();

  constructor(private readonly state: PlacesState) {}

  render(): void {
    const { list, kept, message } = this.state;
    this.summary.textContent = list?.summary ?? t('Reading the treebank');
    const most = '' in kept.most ? kept.most[''] : 0;
    Object.assign(this.progress, {
      hidden: !list?.isWork || most === 0,
      max: most || 1,
      value: most - (list?.rows.length ?? 0),
    });
    this.filler.fill(this.controls, [list?.fields, kept.groupBy, kept.sortBy], () => this.choosers());
    this.footer.classList.toggle('message', message !== '');
    this.footer.textContent =
      message || t('↑ ↓ move · ← → look · Enter or 1–9 accept · O open · Ctrl+Z undo · Ctrl+S save');
  }

  private choosers(): HTMLElement[] {
    const { state } = this;
    const { groupBy, sortBy } = state.kept;
    const group = (...fields: (number | undefined)[]): void =>
      state.arrange({ groupBy: [...new Set(fields.filter((field) => field !== undefined))] });
    return [
      this.chooser(t('Group by'), groupBy.at(0), (field) => group(field, groupBy.at(1))),
      this.chooser(t('and by'), groupBy.at(1), (field) => group(groupBy.at(0), field)),
      this.chooser(t('Sort by'), sortBy, (field) => state.arrange({ sortBy: field })),
    ];
  }

  private chooser(title: string, chosen: number | undefined, choose: (field: number | undefined) => void): HTMLElement {
    const names = ['–', ...(this.state.list?.fields ?? [])];
    const select = html('select', {}, ...names.map((name) => html('option', {}, name)));
    select.selectedIndex = (chosen ?? -1) + 1;
    select.addEventListener('change', () => {
      const field = select.selectedIndex - 1;
      document.getElementById('list')?.focus();
      this.state.act(() => choose(field < 0 ? undefined : field));
    });
    return html('label', {}, title, select);
  }
}
