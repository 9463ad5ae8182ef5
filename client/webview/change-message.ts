/** What the last edit has done to the suggestions, in words. */
import { t } from '@vscode/l10n';
import { keyOfCell } from './attention';
import type { Page } from './page';

/** What was done comes first. Its effect on the other words follows, because nobody looks there after a correction. */
export function newsOf(page: Page): string {
  return [page.messages.text, changeMessage(page)].filter(Boolean).join('\n');
}

function changeMessage({ attention, nodes, selected, view }: Page): string {
  if (attention.isRecut) return t('The words have changed, so read all the suggestions again.');
  const nameOf = (index: number): string => `${nodes[index].id} ${nodes[index].form}`;
  const own = view?.diagram.arcs.find(({ node, hasOwnLabel }) => node === selected && hasOwnLabel);
  // Whoever chooses a label does not expect the head to move.
  if (own && own.head >= 0 && attention.changed.has(keyOfCell({ node: selected, column: 'arc' })))
    return t(
      'With this label, Headway suggests another head for {0}: {1}. If that is wrong, change the head.',
      nameOf(selected),
      nameOf(own.head),
    );
  const changed = new Set(Array.from(attention.changed, (key) => Number.parseInt(key)));
  const words = [...nodes.keys()].filter((index) => changed.has(index)).map(nameOf);
  return words.length > 0 ? t('These words have new suggestions, marked in green: {0}', words.join(' · ')) : '';
}
