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

window.addEventListener('message', ({ data: { heading, notes, copying, tables } }: MessageEvent<ToAgreement>) => {
  const buttons = copying.map(({ format, title }) => {
    const button = html('button', {}, title);
    button.addEventListener('click', () => post({ type: 'copy', format }));
    return button;
  });
  const paragraphs = [heading, ...notes].map((text) => html('p', {}, text));
  document.body.replaceChildren(...paragraphs, html('p', { class: 'actions' }, ...buttons), ...tables.map(sectionOf));
});

post({ type: 'ready' });
