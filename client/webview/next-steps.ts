/** The buttons for the two or three things that matter now, each with its key. */
import { t } from '@vscode/l10n';
import { button, focusCanvas, html } from './dom';
import type { Page } from './page';

/** A step either presses a key of the diagram, or runs a command that has none. */
export type NextStep = { readonly title: string; readonly isMain?: boolean } & (
  { readonly key: string } | { readonly command: 'newText' | 'problems' }
);

/** Enter accepts what is suggested, or leads on from a finished sentence. Other sentences need other keys first. */
export function offersEnter({ view, nodes, isOpen, hasSuggestions }: Page): boolean {
  if (!view || nodes.length === 0 || view.ballots || view.disputes) return false;
  return !isOpen || hasSuggestions || view.isDraft === true;
}

export function nextSteps(page: Page): NextStep[] {
  const { view, progress, isOpen } = page;
  if (!view) return [{ command: 'newText', title: t('Paste or type a text'), isMain: true }];
  if (page.input.type === 'box')
    return [
      { key: 'Enter', title: t('OK'), isMain: true },
      { key: 'Escape', title: t('Cancel') },
    ];
  if (page.showsHelp) return [{ key: 'Escape', title: t('Close'), isMain: true }];
  if (view.ballots || view.disputes || page.nodes.length === 0) return [];
  const correcting = [
    { key: 'H', title: t('Change head') },
    { key: 'L', title: t('Change label') },
  ];
  const { practice } = view;
  const hasUnseen = !practice && page.attention.unseen.length > 0;
  const accepting = { key: 'Enter', title: hasUnseen ? t('Show the rest') : t('Accept sentence'), isMain: true };
  if (practice?.outcome === 'wrong') return [{ key: 'Ctrl+Z', title: t('Undo'), isMain: true }, ...correcting];
  if (practice?.outcome === 'open') return practice.number === 1 ? [accepting, ...correcting] : correcting;
  if (practice && practice.number < practice.count) return [{ key: 'PageDown', title: t('Next step'), isMain: true }];
  if (isOpen && !practice) return [...(offersEnter(page) ? [accepting] : []), ...correcting];
  if (!practice && (!progress || progress.finished < progress.sentences))
    return [{ key: 'Enter', title: t('Next sentence'), isMain: true }, ...correcting];
  if (progress?.isUnsaved) return [{ key: 'Ctrl+S', title: t('Save'), isMain: true }, ...(practice ? [] : correcting)];
  if (progress?.errors && !practice)
    return [{ command: 'problems', title: t('Show the errors'), isMain: true }, ...correcting];
  return practice ? [{ command: 'newText', title: t('Paste or type a text'), isMain: true }] : correcting;
}

export function stepButton(page: Page, step: NextStep, press: (key: string) => void): HTMLElement {
  const attributes = { class: step.isMain ? 'main' : '' };
  if ('key' in step) {
    const element = html('button', attributes, step.title, html('kbd', {}, step.key));
    // An open box must keep the focus, or it would close before the click.
    element.addEventListener('mousedown', (event) => event.preventDefault());
    element.addEventListener('click', () => {
      if (page.input.type !== 'box') focusCanvas();
      press(step.key);
    });
    return element;
  }
  return button(attributes, () => page.instead(() => page.request({ type: 'run', command: step.command })), step.title);
}
