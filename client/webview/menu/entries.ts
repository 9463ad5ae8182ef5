/** The menus of a word, an arc and the sentence. Each entry presses a key, so a menu does nothing that the keys do not. */
import { t } from '@vscode/l10n';
import { ALTERNATIVE_KEYS } from '../alternatives';
import { CANDIDATE_KEYS } from '../keys/key';
import type { Page } from '../page';

export type MenuKind = 'word' | 'arc' | 'sentence';
/** An entry whose third part is false does not fit the selected word or the sentence, and is left out. */
export type MenuEntry = readonly [key: string, title: string, fits?: boolean];
export type MenuSection = readonly [title: string, entries: readonly MenuEntry[]];

function arcEntries({ node, isContested, opinion }: Page): MenuEntry[] {
  return [
    ['Space', t('Accept this word'), node?.unfinished === true],
    ['H', t('Change head')],
    ['L', t('Change label')],
    ['R', t('Make it the root')],
    ['Delete', t('Clear head and label')],
    ['K', t('Keep this value and go on'), isContested],
    ['P', t("Take the other side's value"), isContested || opinion !== undefined],
  ];
}

function offeredHeads({ candidates, nodes }: Page): MenuEntry[] {
  const nameOf = (head: number): string => `${head} ${nodes.find(({ position }) => position === head)?.form ?? 'root'}`;
  return candidates.map(({ head }, rank) => [CANDIDATE_KEYS[rank], t('Head: {0}', nameOf(head))]);
}

function arcMenu(page: Page): MenuSection[] {
  const offers = page.alternatives.map(({ text }, rank): MenuEntry => [ALTERNATIVE_KEYS[rank], text]);
  return [
    [t('Head and label'), arcEntries(page)],
    [t('Other suggestions'), [...offeredHeads(page), ...offers]],
    [
      t('Enhanced graph'),
      [
        ['D', t('Add an enhanced edge')],
        ['Shift+D', t('Change an enhanced edge')],
      ],
    ],
  ];
}

function wordMenu(page: Page): MenuSection[] {
  return [
    [t('Head and label'), arcEntries(page)],
    [
      t('Cells'),
      [
        ['T', t('Change the tag (UPOS)')],
        ['X', t('Change XPOS')],
        ['F', t('Change the form')],
        ['B', t('Change the lemma')],
        ['G', t('Change the features')],
        ['Shift+B', t('Change the morphemes'), page.view?.language === 'ko'],
      ],
    ],
    [
      t('Split and join'),
      [
        ['S', t('Split the word')],
        ['Shift+S', t('Choose where to split it')],
        ['J', t('Join with the next word')],
        ['I', t('Insert a word after it')],
        ['Shift+I', t('Insert a word before it')],
        ['Shift+Delete', t('Delete the word')],
        ['Shift+Enter', t('Start a new sentence here')],
      ],
    ],
    [
      t('More'),
      [
        ['Shift+W', t('Listen to the word'), page.view?.hasTimes === true],
        [',', t('Leave a note on the word')],
        ['Shift+F', t('How was this annotated elsewhere?')],
        ['M', t('Make a multiword token')],
        ['Shift+M', t('Dissolve the multiword token')],
        ['O', t('Add an empty node')],
      ],
    ],
  ];
}

function sentenceMenu({ view, isOpen }: Page): MenuSection[] {
  return [
    [
      t('Sentence'),
      [
        ['Enter', t('Accept the whole sentence and go on'), isOpen],
        ['A', t('Accept what the parser is sure of'), isOpen],
        ['.', t('Apply the first fix'), view?.problems.some(({ fixes }) => fixes.length > 0) === true],
        ['Shift+L', t('Listen to the sentence'), view?.hasTimes === true],
        ['Shift+J', t('Join with the next sentence')],
        [';', t('Leave a note on the sentence')],
        ['Shift+R', t('Mark as reviewed and go on')],
        ['C', t('Export the sentence')],
        ['Ctrl+Z', t('Undo')],
        ['Ctrl+Y', t('Redo')],
        ['Ctrl+S', t('Save')],
      ],
    ],
    [
      t('Go to'),
      [
        ['PageUp', t('Previous sentence')],
        ['PageDown', t('Next sentence')],
        ['N', t('Next unfinished word')],
        ['Shift+N', t('Next doubtful word')],
        ['U', t('Least certain cell')],
        ['Escape', t('The text of the file')],
      ],
    ],
    [
      t('View'),
      [
        ['+', t('Zoom in')],
        ['-', t('Zoom out')],
        ['Z', t('Fit the whole sentence')],
        ['V', t('Arcs, rows or tree')],
        ['Shift+V', t('Usual layout')],
        ['Y', t('Step through a derivation')],
        ['?', t('Show or hide the help')],
      ],
    ],
  ];
}

export const MENUS: Record<MenuKind, (page: Page) => MenuSection[]> = {
  word: wordMenu,
  arc: arcMenu,
  sentence: sentenceMenu,
};
