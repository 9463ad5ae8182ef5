/** The heading above the drawing, and the help that covers it. */
import { t } from '@vscode/l10n';
import { button, Filler, html } from './dom';
import type { Binding } from './keys/bindings';
import { keyIn } from './keys/key';
import { legendParts } from './legend';
import type { Page } from './page';
import { SentenceText } from './sentence-text';
import type { PracticeStep } from '../../server/src/protocol/sentence';
import type { FileProgress } from '../src/pages/page-protocol';

export class Panels {
  private readonly id = html('span', { id: 'sentence-id', title: t('The id of this sentence') });
  private readonly text: SentenceText;
  private readonly translation = html('p', { id: 'translation', dir: 'auto' });
  private readonly legend = html('div', { id: 'legend' });
  private readonly progress = html('span', { id: 'progress' });
  private readonly practice = html('p', { id: 'practice', role: 'status' });
  private readonly save: HTMLElement;
  private readonly errors: HTMLElement;
  private readonly undo: HTMLElement;
  private readonly listen: HTMLElement;
  readonly header: HTMLElement;
  readonly help = html('aside', { id: 'help', 'aria-label': t('Keys') });
  private readonly filler = new Filler();

  /** `press` does what a key does. */
  constructor(
    private readonly page: Page,
    private readonly groups: readonly [string, Binding[]][],
    press: (key: string) => void,
    menuButtons: readonly HTMLElement[],
  ) {
    this.text = new SentenceText(page);
    const tool = (key: string, face: string, title: string): HTMLElement =>
      button({ title: `${title} (${key})`, 'aria-label': title }, () => press(key), face);
    this.listen = tool('Shift+L', '▶', t('Listen to the sentence'));
    this.save = tool('Ctrl+S', t('Save'), t('Save'));
    const showErrors = (): void => page.instead(() => page.request({ type: 'run', command: 'problems' }));
    this.errors = button({ id: 'errors', class: 'link', title: t('Show the errors') }, showErrors);
    this.undo = tool('Ctrl+Z', t('Undo'), t('Undo'));
    const tools = [
      this.save,
      this.undo,
      this.listen,
      tool('PageUp', '‹', t('Previous sentence')),
      tool('PageDown', '›', t('Next sentence')),
      tool('Z', t('Fit'), t('Fit the whole sentence')),
      ...menuButtons,
      tool('?', '?', t('Show or hide the help')),
    ];
    this.header = html(
      'header',
      {},
      html('div', { id: 'bar' }, this.progress, this.errors, html('div', { role: 'toolbar' }, ...tools)),
      this.practice,
      html(
        'div',
        { id: 'sentence-room' },
        html('div', { id: 'sentence-box' }, this.id, this.text.element),
        this.legend,
      ),
      this.translation,
    );
  }

  /** The legend and the help's arrows depend on the layout, which is known only after drawing. */
  followLayout(): void {
    const { layout, hasTurnedToRows, hasSuggestions } = this.page;
    this.filler.fill(this.legend, [hasTurnedToRows, hasSuggestions], () => legendParts(this.page));
    const rows = (bindings: Binding[]): HTMLElement[] =>
      bindings.flatMap(([keys, description]) => [
        html('dt', {}, ...shownKeys(keys).map((key) => html('kbd', {}, keyIn(layout, key)))),
        html('dd', {}, description),
      ]);
    this.filler.fill(this.help, layout, () => [
      ...introduction().map(([title, lines]) =>
        html('section', {}, html('h2', {}, title), ...lines.map((line) => html('p', {}, line))),
      ),
      ...this.groups.map(([title, bindings]) =>
        html('section', {}, html('h2', {}, title), html('dl', {}, ...rows(bindings))),
      ),
    ]);
  }

  update(): void {
    const { view, progress, showsHelp } = this.page;
    const shown = view && !view.practice ? progress : undefined;
    this.progress.textContent = shown ? progressText(shown) : '';
    this.errors.hidden = !shown?.errors;
    this.errors.textContent = t('errors: {0}', shown?.errors ?? 0);
    // Both keep their room, so that the bar does not wrap and move the words after the first edit.
    this.save.style.visibility = progress?.isUnsaved ? '' : 'hidden';
    this.undo.style.visibility = progress?.canUndo ? '' : 'hidden';
    this.practice.className = view?.practice?.outcome ?? '';
    this.filler.fill(this.practice, view?.practice, () => (view?.practice ? practiceParts(view.practice) : []));
    this.id.textContent = view?.id ?? '';
    this.listen.hidden = view?.hasTimes !== true;
    this.text.update();
    this.translation.textContent = view?.translations.join(' · ') ?? '';
    this.translation.title = this.translation.textContent;
    this.help.hidden = !showsHelp;
  }
}

function introduction(): [title: string, lines: string[]][] {
  return [
    [
      t('The mouse'),
      [
        t('To change a head, click the word and then its head, or drag the word to its head.'),
        t('To change a label, a tag or a lemma, click it.'),
        t('For everything else, right-click a word.'),
      ],
    ],
    [
      t('The colours'),
      [
        t('Dashed arcs and slanted values are suggestions. They are not in the file until you accept them.'),
        t('A suggestion is grey if the parser is sure, blue if it is less sure, and yellow if it is probably wrong.'),
        t('A percentage says how likely a suggestion is to be right.'),
        t('A green box marks a suggestion that has changed after your correction.'),
      ],
    ],
  ];
}

function progressText({ finished, sentences, isUnsaved, errors }: FileProgress): string {
  return finished === sentences && !isUnsaved && errors === 0
    ? t('All finished and saved')
    : t('Finished: {0}/{1}', finished, sentences);
}

function practiceParts({ number, count, task, outcome }: PracticeStep): (Node | string)[] {
  const texts = {
    open: task,
    wrong: `${t('That is not right yet. Undo your change, and try again.')} ${task}`,
    right:
      number < count ? t('That is right.') : t('That is right, and it was the last step. Now try a text of your own.'),
  };
  return [html('strong', {}, t('Step {0} of {1}', number, count)), ' ', texts[outcome]];
}

/** A long run of keys is named by its ends. Keys that only repeat others are left out. */
function shownKeys(keys: readonly string[]): readonly string[] {
  if (keys.length > 4) return [`${keys[0]}…${keys[keys.length - 1].slice(-1)}`];
  return keys.slice(0, keys.some((key) => key.length > 1) ? 2 : 3);
}
