import { config, t } from '@vscode/l10n';
import type { FromPage, ToPage } from '../src/pages/page-protocol';
import { DerivationView } from './derivation';
import { html } from './dom';
import { Drawing } from './drawing';
import { Editing } from './editing';
import { Footer } from './footer';
import { Controller } from './input/controller';
import { listenToPointer } from './input/pointer';
import { bindingGroups } from './keys/bindings';
import { Keyboard } from './keys/keyboard';
import { Page, type Preferences } from './page';
import { Panels } from './panels';
import { PickerView } from './picker/picker-view';
import { pictureOf } from './picture';
import { applyTheme } from './theme';
import './page.css';
import './footer.css';
import './attention.css';
import './rows.css';
import { Player } from './player';
import { Menu } from './menu/menu';

let render = (): void => undefined;
/** Messages that were meant for the page before a reload may still come, and are dropped until it is built. */
let receive: ((message: ToPage) => void) | undefined;
const vscode = acquireVsCodeApi<Preferences>();
const page = new Page({
  post: (message) => vscode.postMessage(message),
  preferences: vscode.getState(),
  keep: (preferences) => vscode.setState(preferences),
  render: () => render(),
  showBusy: (isBusy) => document.body.setAttribute('aria-busy', String(isBusy)),
});

/** Waits for the translations, which the parts use as they are built. */
function build(): (message: ToPage) => void {
  const drawing = new Drawing(page);
  const pickerView = new PickerView(drawing, page);
  const editing = new Editing(page, pickerView.picker);
  const groups = bindingGroups(editing, drawing);
  const derivation = new DerivationView(page, drawing);
  const controller = new Controller(
    editing,
    groups.flatMap(([, bindings]) => bindings),
    (key) => derivation.press(key),
  );
  const press = (key: string): void => controller.press(key);
  const menu = new Menu(page, drawing, press);
  const panels = new Panels(page, groups, press, [
    menu.buttonFor('layout', t('Layout')),
    menu.buttonFor('sentence', t('Sentence')),
  ]);
  const footer = new Footer(page, press, menu.buttonFor('word', t('More')));
  const player = new Player((message) => {
    page.messages.warn(message);
    page.render();
  });
  new Keyboard(controller, pickerView).listen();
  listenToPointer(controller, drawing);
  drawing.element.addEventListener('scroll', () => footer.updateSteps());
  applyTheme();
  document.body.replaceChildren(
    panels.header,
    html('main', {}, drawing.element, drawing.viewport.edge, panels.help, derivation.element),
    footer.element,
    pickerView.element,
    menu.element,
    player.element,
  );
  render = () => {
    panels.update();
    footer.update();
    drawing.update();
    footer.updateSteps();
    panels.followLayout();
    derivation.update();
  };
  const takeFocus = (): void => {
    if (document.hasFocus() && document.activeElement === document.body) drawing.element.focus({ preventScroll: true });
  };
  window.addEventListener('focus', takeFocus);
  takeFocus();

  return (message) => {
    if (message.type === 'prepare') drawing.prepare(message.diagrams);
    else if (message.type === 'play') player.play(message);
    else if (message.type === 'press') controller.press(message.key);
    else if (message.type === 'draw')
      void pictureOf(message.diagram, message.format, message.layout ?? page.layout).then((dataUrl) =>
        vscode.postMessage({ type: 'picture', dataUrl } satisfies FromPage),
      );
    else page.receive(message);
  };
}

window.addEventListener('message', ({ data }: MessageEvent<ToPage>) => {
  if (data.type !== 'start') return receive?.(data);
  document.documentElement.lang = data.language;
  if (data.translations) config({ contents: data.translations });
  receive ??= build();
});

vscode.postMessage({ type: 'ready' } satisfies FromPage);
