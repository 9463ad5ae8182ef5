/** The agreement page. A click on a confusion asks the extension to list its examples. */
import type { FromAgreement, ToAgreement } from '../src/pages/page-protocol';
import { html } from './dom';
import './agreement.css';

const host = acquireVsCodeApi();
const post = (message: FromAgreement): void => host.postMessage(message);

function sectionOf({ title, note, header, rows, hasExamples }: ToAgreement['tables'][number]): HTMLElement {
  const rowOf = ([first, ...rest]: readonly string[], index: number): HTMLElement => {
    const name = html(hasExamples ? 'button' : 'bdi', {}, first);
    if (hasExamples) name.addEventListener('click', () => post({ type: 'examples', index }));
    return html('tr', {}, ...[name, ...rest].map((cell) => html('td', {}, cell)));
  };
  const titles = html('tr', {}, ...header.map((cell) => html('th', { scope: 'col' }, cell)));
  return html(
    'section',
    {},
    html('h2', {}, title),
    html('p', {}, note ?? ''),
    html('table', {}, titles, ...rows.map(rowOf)),
  );
}

window.addEventListener('message', ({ data: { heading, tables } }: MessageEvent<ToAgreement>) => {
  document.body.replaceChildren(html('p', {}, heading), ...tables.map(sectionOf));
});

post({ type: 'ready' });
