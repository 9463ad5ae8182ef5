import { config } from '@vscode/l10n';
import type { ToPage } from '../src/page-protocol';
import { DerivationView } from './derivation';
import { html } from './dom';
import { Drawing } from './drawing';
import { Editing } from './editing';
import { bindingGroups } from './keys/bindings';
import { Keyboard } from './keys/keyboard';
import { Page } from './page';
import { Panels } from './panels';
import { Picker } from './picker';
import { pictureOf } from './picture';
import { listenToPointer } from './pointer';
import { applyTheme } from './theme';
import './page.css';
import './attention.css';

let render = (): void => undefined;
let prepare: Drawing['prepare'];
let press: (key: string) => void;
const page = new Page(() => render());

/** Waits for the translations, which the parts use as they are built. */
function build(): void {
  const drawing = new Drawing(page);
  const picker = new Picker(drawing.element);
  const editing = new Editing(page, drawing, picker);
  const groups = bindingGroups(editing);
  const derivation = new DerivationView(page, drawing);
  const keyboard = new Keyboard(
    editing,
    derivation,
    groups.flatMap(([, bindings]) => bindings),
  );
  const panels = new Panels(page, groups, (key) => keyboard.press(key));
  listenToPointer(editing);
  applyTheme();
  document.body.replaceChildren(
    panels.header,
    html('main', {}, drawing.element, drawing.viewport.edge, panels.help, derivation.element),
    panels.footer,
    picker.element,
  );
  render = () => {
    panels.update();
    drawing.update();
    panels.showKeys();
    derivation.update();
  };
  prepare = (diagrams) => drawing.prepare(diagrams);
  press = (key) => keyboard.press(key);
  const takeFocus = (): void => {
    if (document.hasFocus() && document.activeElement === document.body) drawing.element.focus({ preventScroll: true });
  };
  window.addEventListener('focus', takeFocus);
  takeFocus();
}

window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
  if (data.type === 'start') {
    document.documentElement.lang = data.language;
    if (data.translations) config({ contents: data.translations });
    build();
  } else if (data.type === 'show') page.show(data);
  else if (data.type === 'prepare') prepare(data.diagrams);
  else if (data.type === 'press') page.inTurn(() => press(data.key));
  else if (data.type === 'derivation') page.derivation = data.derivation;
  else if (data.type === 'say') page.message = data.message;
  else if (data.type === 'draw')
    void pictureOf(data.diagram, data.format, data.layout ?? page.layout).then((dataUrl) =>
      page.post({ type: 'picture', dataUrl }),
    );
});

page.post({ type: 'ready' });
