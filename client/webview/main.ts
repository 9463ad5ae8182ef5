import { config } from '@vscode/l10n';
import type { ToPage } from '../src/pages/page-protocol';
import { DerivationView } from './derivation';
import { html } from './dom';
import { Drawing } from './drawing';
import { Editing } from './editing';
import { Controller } from './input/controller';
import { listenToPointer } from './input/pointer';
import { bindingGroups } from './keys/bindings';
import { Keyboard } from './keys/keyboard';
import { Page } from './page';
import { Panels } from './panels';
import { Picker } from './picker';
import { pictureOf } from './picture';
import { applyTheme } from './theme';
import './page.css';
import './attention.css';
import './rows.css';

let render = (): void => undefined;
/** Messages that were meant for the page before a reload may still come, and are dropped until it is built. */
let receive: ((message: ToPage) => void) | undefined;
const page = new Page(() => render());

/** Waits for the translations, which the parts use as they are built. */
function build(): (message: ToPage) => void {
  const drawing = new Drawing(page);
  const picker = new Picker(drawing.element, page);
  const editing = new Editing(page, drawing, picker);
  const groups = bindingGroups(editing);
  const derivation = new DerivationView(page, drawing);
  const controller = new Controller(
    editing,
    derivation,
    groups.flatMap(([, bindings]) => bindings),
  );
  const panels = new Panels(page, groups, (key) => controller.press(key));
  new Keyboard(controller).listen();
  listenToPointer(controller);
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
  const takeFocus = (): void => {
    if (document.hasFocus() && document.activeElement === document.body) drawing.element.focus({ preventScroll: true });
  };
  window.addEventListener('focus', takeFocus);
  takeFocus();

  return (message) => {
    if (message.type === 'show') page.show(message);
    else if (message.type === 'done') page.noteDone();
    else if (message.type === 'prepare') drawing.prepare(message.diagrams);
    else if (message.type === 'press') controller.press(message.key);
    else if (message.type === 'derivation') page.derivation = message.derivation;
    else if (message.type === 'say') page.message = message.message;
    else if (message.type === 'draw')
      void pictureOf(message.diagram, message.format, message.layout ?? page.layout).then((dataUrl) =>
        page.post({ type: 'picture', dataUrl }),
      );
  };
}

window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
  if (data.type !== 'start') return receive?.(data);
  document.documentElement.lang = data.language;
  if (data.translations) config({ contents: data.translations });
  receive ??= build();
});

page.post({ type: 'ready' });
