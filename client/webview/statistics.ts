/** The statistics page. A click on a bar asks the extension to search for its examples. */
import type { Bar } from '../../server/src/corpus/statistics';
import type { FromStatistics, ToStatistics } from '../src/pages/page-protocol';
import { html } from './dom';
import './statistics.css';

const host = acquireVsCodeApi();
const post = (message: FromStatistics): void => host.postMessage(message);

function barOf({ label, count, query }: Bar, most: number): HTMLElement {
  const fill = html('span', { class: 'fill' });
  fill.style.width = `${(100 * count) / Math.max(1, most)}%`;
  const button = html(
    'button',
    { title: query },
    html('bdi', {}, label),
    html('span', {}, fill),
    html('span', { class: 'count' }, count.toLocaleString()),
  );
  button.addEventListener('click', () => post({ type: 'search', query }));
  return button;
}

window.addEventListener('message', ({ data: { heading, notes, charts } }: MessageEvent<ToStatistics>) => {
  const sections = charts.map(({ title, bars }) => {
    const most = bars.reduce((highest, { count }) => Math.max(highest, count), 0);
    return html('section', {}, html('h2', {}, title), ...bars.map((bar) => barOf(bar, most)));
  });
  document.body.replaceChildren(
    ...[heading, ...notes].map((text) => html('p', {}, text)),
    html('main', {}, ...sections),
  );
});

post({ type: 'ready' });
