/** The list's summary and progress, how it is arranged, and the keys. */
import { t } from '@vscode/l10n';
import { Filler, html } from '../dom';
import type { PlacesState } from './state';

export class HeaderView {
  private readonly summary = html('span', { id: 'summary', role: 'status' });
  private readonly progress = html('progress', { 'aria-label': t('Progress') });
  private readonly controls = html('div', { id: 'controls' });
  private readonly buttons = html('div', { id: 'buttons' });
  readonly element = html('header', {}, html('div', {}, this.summary, this.progress), this.controls, this.buttons);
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
    const ticked = this.state.hasTicks ? this.state.ticked.length : undefined;
    this.filler.fill(this.buttons, [this.state.buttons, ticked], () => this.buttonsFor(ticked));
    this.footer.classList.toggle('message', message !== '');
    this.footer.textContent = message || this.keys().join(' · ');
  }

  private keys(): string[] {
    const { hasTicks, options, canDismiss, list } = this.state;
    const changes = hasTicks
      ? [t('Space tick'), t('Ctrl+A tick all'), t('Ctrl+Enter change the ticked')]
      : options.length > 0
        ? [t('Enter or 1–9 accept')]
        : [];
    const isWork = !hasTicks && (list?.isWork === true || options.length > 0 || canDismiss);
    return [
      t('↑ ↓ move'),
      t('← → look'),
      ...changes,
      ...(canDismiss ? [t('D dismiss')] : []),
      t('O open'),
      ...(isWork ? [t('Ctrl+Z undo'), t('Ctrl+S save')] : []),
      t('C copy'),
    ];
  }

  private buttonsFor(ticked: number | undefined): HTMLElement[] {
    const { state } = this;
    const button = (title: string, action: () => void, attributes = {}): HTMLElement => {
      const element = html('button', attributes, title);
      element.addEventListener('click', () => {
        document.getElementById('list')?.focus();
        state.act(action);
      });
      return element;
    };
    const applying =
      ticked === undefined
        ? []
        : [button(t('Change the ticked sentences ({0})', ticked), () => state.takeTicked(), { class: 'primary' })];
    return [
      ...applying,
      ...state.buttons.map(({ command, title }) => button(title, () => state.run(command))),
      button(t('Copy as CSV'), () => state.export('clipboard')),
      button(t('Save as CSV…'), () => state.export('file')),
    ];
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
