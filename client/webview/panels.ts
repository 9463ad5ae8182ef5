/** The heading above the drawing, and the help that covers it. */
import { t } from '@vscode/l10n';
import { button, Filler, html } from './dom';
import type { Binding } from './keys/bindings';
import { keyIn } from './keys/key';
import type { Page } from './page';
import { SentenceText } from './sentence-text';

export class Panels {
  private readonly id = html('span', { id: 'sentence-id' });
  private readonly text: SentenceText;
  private readonly translation = html('p', { id: 'translation', dir: 'auto' });
  private readonly listen: HTMLElement;
  readonly header: HTMLElement;
  readonly help = html('aside', { id: 'help', 'aria-label': t('Keys') });
  private readonly filler = new Filler();

  /** `press` does what a key does. */
  constructor(
    private readonly page: Page,
    private readonly groups: readonly [string, Binding[]][],
    press: (key: string) => void,
  ) {
    this.text = new SentenceText(page);
    const tool = (key: string, face: string, title: string): HTMLElement =>
      button({ title: `${title} (${key})`, 'aria-label': title }, () => press(key), face);
    this.listen = tool('Shift+L', '▶', t('Listen to the sentence'));
    const tools = [
      this.listen,
      tool('PageUp', '‹', t('Previous sentence')),
      tool('PageDown', '›', t('Next sentence')),
      tool('-', '−', t('Zoom out')),
      tool('+', '+', t('Zoom in')),
      tool('Z', t('Fit'), t('Fit the whole sentence')),
      tool('V', t('Layout'), t('Arcs, rows or tree')),
      tool('C', t('Export'), t('Export')),
      tool('?', '?', t('Show or hide the keys')),
    ];
    this.header = html(
      'header',
      {},
      html('div', { id: 'bar' }, this.id, html('div', { role: 'toolbar' }, ...tools)),
      this.text.element,
      this.translation,
    );
  }

  /** The arrows depend on the layout. */
  showKeys(): void {
    const { layout } = this.page;
    const rows = (bindings: Binding[]): HTMLElement[] =>
      bindings.flatMap(([keys, description]) => [
        html('dt', {}, ...shownKeys(keys).map((key) => html('kbd', {}, keyIn(layout, key)))),
        html('dd', {}, description),
      ]);
    this.filler.fill(this.help, layout, () =>
      this.groups.map(([title, bindings]) =>
        html('section', {}, html('h2', {}, title), html('dl', {}, ...rows(bindings))),
      ),
    );
  }

  update(): void {
    const { view, showsHelp } = this.page;
    this.id.textContent = view?.id ?? '';
    this.listen.hidden = view?.hasTimes !== true;
    this.text.update();
    this.translation.textContent = view?.translations.join(' · ') ?? '';
    this.translation.title = this.translation.textContent;
    this.help.hidden = !showsHelp;
  }
}

/** A long run of keys is named by its ends. Keys that only repeat others are left out. */
function shownKeys(keys: readonly string[]): readonly string[] {
  if (keys.length > 4) return [`${keys[0]}…${keys[keys.length - 1].slice(-1)}`];
  return keys.slice(0, keys.some((key) => key.length > 1) ? 2 : 3);
}
