/** The page for every list of places. */
import { config } from '@vscode/l10n';
import type { ToPlaces } from '../../src/pages/page-protocol';
import { applyTheme } from '../theme';
import { DetailView } from './detail-view';
import { HeaderView } from './header-view';
import { actionFor } from './keys';
import { ListView } from './list-view';
import { type Kept, PlacesState } from './state';
import { TableView } from './table-view';
import './places.css';

let render = (): void => undefined;
const vscode = acquireVsCodeApi<Kept>();
const state = new PlacesState(
  { post: (message) => vscode.postMessage(message), keep: (kept) => vscode.setState(kept), render: () => render() },
  vscode.getState(),
);

/** A menu or a button that Tab has reached needs its own keys. */
function isOwnKey({ target, code, ctrlKey, metaKey }: KeyboardEvent): boolean {
  return (
    target instanceof HTMLSelectElement ||
    (target instanceof HTMLButtonElement && /Enter|Space/.test(code) && !ctrlKey && !metaKey)
  );
}

/** Waits for the translations, which the parts use as they are built. */
function build(): void {
  const header = new HeaderView(state);
  const list = new ListView(state);
  const detail = new DetailView(state);
  const table = new TableView(state);
  document.body.replaceChildren(header.element, list.element, detail.element, table.element, header.footer);
  applyTheme();
  list.mount();
  render = () => {
    document.body.ariaBusy = String(state.isBusy || !state.list);
    for (const part of [header, detail, table, list]) part.render();
  };
  render();
  const focus = (): void => void (document.activeElement === document.body && list.element.focus());
  window.addEventListener('focus', focus);
  if (document.hasFocus()) focus();
  document.body.addEventListener('keydown', (event) => {
    const action = isOwnKey(event) ? undefined : actionFor(state, event);
    if (!action) return;
    event.preventDefault();
    // VS Code would also run its own command for the key.
    event.stopPropagation();
    state.act(action);
  });
}

window.addEventListener('message', ({ data }: MessageEvent<ToPlaces>) => {
  if (data.type !== 'start') return state.receive(data);
  config({ contents: data.translations ?? {} });
  if (!document.getElementById('list')) build();
});
vscode.postMessage({ type: 'ready' });
