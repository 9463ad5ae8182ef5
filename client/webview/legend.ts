/** The legend says how the sentence is drawn. It stands after the sentence's text, and uses only the room that the text leaves. */
import { t } from '@vscode/l10n';
import { html } from './dom';
import type { Page } from './page';

export function legendParts({ hasTurnedToRows, hasSuggestions }: Page): HTMLElement[] {
  const certainties = Object.entries({ sure: t('sure'), unsure: t('less sure'), doubtful: t('doubtful') });
  const samples = certainties.map(([name, text]) => html('span', { class: name }, text));
  return [
    ...(hasTurnedToRows ? [html('p', {}, t('The arcs were too wide, so the words stand in rows.'))] : []),
    ...(hasSuggestions ? [html('p', {}, t('Suggestions:'), ...samples)] : []),
  ];
}
