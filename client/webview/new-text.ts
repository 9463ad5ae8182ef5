/** The page on which a text is pasted or typed. */
import { config, t } from '@vscode/l10n';
import type { FromNewText, ToNewText } from '../src/pages/page-protocol';
import { html } from './dom';
import './new-text.css';

const host = acquireVsCodeApi();
const post = (message: FromNewText): void => host.postMessage(message);

/** Waits for the translations. */
function build(): (message: ToNewText) => void {
  const text = html('textarea', { 'aria-label': t('Your text'), placeholder: t('Your text'), spellcheck: 'false' });
  const lines = html('input', { type: 'checkbox' });
  const name = html('input', {
    type: 'text',
    placeholder: t('If you leave this empty, the first words are the name.'),
  });
  const paste = html('button', { class: 'secondary' }, t('Paste from the clipboard'));
  const make = html('button', {}, t('Start annotating'));
  const refusal = html('p', { role: 'alert' });
  paste.addEventListener('click', () => post({ type: 'paste' }));
  make.addEventListener('click', () => {
    make.disabled = true;
    refusal.textContent = '';
    post({ type: 'make', text: text.value, name: name.value, linesAreSentences: lines.checked });
  });
  document.body.replaceChildren(
    html('h1', {}, t('Paste or type a text')),
    html(
      'p',
      {},
      t('Headway cuts your Korean or Vietnamese text into sentences and words, and saves them as a new file.'),
    ),
    text,
    html('div', {}, paste, html('label', {}, lines, t('Each line is one sentence'))),
    html('label', {}, t('Name of the file'), name),
    html('div', {}, make, refusal),
  );
  text.focus();
  return (message) => {
    if (message.type === 'pasted') {
      text.setRangeText(message.text, text.selectionStart, text.selectionEnd, 'end');
      refusal.textContent = message.text === '' ? t('The clipboard has no text. Copy some text first.') : '';
    } else if (message.type === 'refuse') {
      refusal.textContent = message.message;
      make.disabled = false;
    }
  };
}

let receive: ((message: ToNewText) => void) | undefined;
window.addEventListener('message', ({ data }: MessageEvent<ToNewText>) => {
  if (data.type === 'start' && data.translations) config({ contents: data.translations });
  receive ??= build();
  receive(data);
});

post({ type: 'ready' });
