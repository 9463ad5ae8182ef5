/** The lexicon's page. A click on a count lists its words, and Enter in a cell asks to change them. */
import { LEXICON_COLUMNS, type LexiconEntry } from '../../server/src/corpus/lexicon';
import type { FromLexicon, ToLexicon } from '../src/pages/page-protocol';
import { html } from './dom';
import './lexicon.css';

const PAUSE_MILLISECONDS = 200;

/** The page loads again each time it comes into view, as after every preview. */
const host = acquireVsCodeApi<{ filter: string; isAmbiguous: boolean; top: number }>();
const post = (message: FromLexicon): void => host.postMessage(message);

const filter = html('input', { type: 'search', value: host.getState()?.filter ?? '' });
const ambiguous = Object.assign(html('input', { type: 'checkbox' }), {
  checked: host.getState()?.isAmbiguous ?? false,
});
const ambiguousText = html('span');
const summary = html('p', { role: 'status' });
const table = html('table');

function remember(top: number): void {
  host.setState({ filter: filter.value, isAmbiguous: ambiguous.checked, top });
}

function ask(top = 0): void {
  remember(top);
  post({ type: 'list', filter: filter.value, isAmbiguous: ambiguous.checked });
}

function cellOf(analysis: LexiconEntry, column: (typeof LEXICON_COLUMNS)[number]): HTMLElement {
  const input = html('input', {
    value: analysis[column],
    'aria-label': `${analysis.form} ${column.toUpperCase()}`,
    spellcheck: 'false',
  });
  const restore = (): void => {
    input.value = analysis[column];
  };
  input.addEventListener('keydown', ({ key, isComposing }) => {
    const value = input.value.trim();
    if (key === 'Escape') restore();
    if (key === 'Enter' && !isComposing && value !== analysis[column])
      post({ type: 'change', analysis, column, value });
  });
  // The table shows what the files hold, and they have not changed.
  input.addEventListener('blur', () => document.hasFocus() && restore());
  return html('td', {}, input);
}

function rowOf(entry: LexiconEntry, isFirst: boolean): HTMLElement {
  const count = html('button', {}, entry.count.toLocaleString());
  count.addEventListener('click', () => post({ type: 'search', analysis: entry }));
  const cells = LEXICON_COLUMNS.map((column) => cellOf(entry, column));
  return html(
    'tr',
    { class: isFirst ? 'first' : '' },
    ...cells,
    html('td', {}, count),
    html('td', {}, html('bdi', {}, entry.example)),
  );
}

window.addEventListener('message', ({ data: { entries, texts } }: MessageEvent<ToLexicon>) => {
  filter.placeholder = texts.filter;
  filter.setAttribute('aria-label', texts.filter);
  ambiguousText.textContent = texts.ambiguous;
  summary.textContent = texts.summary;
  const titles = [...LEXICON_COLUMNS.map((column) => column.toUpperCase()), texts.count, texts.example];
  const rows = entries.map((entry, i) => rowOf(entry, entries[i - 1]?.form !== entry.form));
  table.replaceChildren(html('tr', {}, ...titles.map((title) => html('th', {}, title))), ...rows);
  window.scrollTo({ top: host.getState()?.top });
});
window.addEventListener('scroll', () => remember(window.scrollY));

let timer = 0;
filter.addEventListener('input', () => {
  clearTimeout(timer);
  timer = window.setTimeout(() => ask(), PAUSE_MILLISECONDS);
});
ambiguous.addEventListener('change', () => ask());
document.body.replaceChildren(html('header', {}, filter, html('label', {}, ambiguous, ambiguousText)), summary, table);
ask(host.getState()?.top);
