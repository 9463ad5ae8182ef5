/** The likeliest other values of the selected word's label, tags, morphemes and features. Each is one key away. */
import type { DiagramNode } from '../../server/src/diagram/model';
import { cellWidth } from '../../server/src/base/text-width';
import type { Action } from '../../server/src/protocol/actions';
import type { Choices } from '../../server/src/protocol/sentence';
import { likeliestPairs, pairsText } from './morphemes';

/** The cells that stand below the diagram, in their order there. A Korean lemma and XPOS go together as morphemes. */
export const FIELDS = ['deprel', 'upos', 'morphemes', 'xpos', 'lemma', 'feats'] as const;
export type Field = (typeof FIELDS)[number];

export type Cells = DiagramNode & { readonly deprel: string };

export interface Alternative {
  readonly field: Field;
  readonly text: string;
  readonly probability: number;
  readonly action: Extract<Action, { type: 'set' | 'morphemes' | 'tags' }>;
}

export const ALTERNATIVE_KEYS = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((digit) => `Shift+${digit}`);
/** In widths of a Latin letter. This much fills three lines of a narrow panel. */
const ROOM = 170;
const KEY_WIDTH = 7;

/** The other XPOS that a new UPOS brings along. One that is tied to the lemma, or that the annotator has set, stays. */
export function xposFollowing(upos: string, node: DiagramNode, choices: Choices, inPairs: boolean): string | undefined {
  const xpos = choices.upos.find(({ value }) => value === upos)?.xpos;
  return inPairs || !node.guessed.includes('xpos') || xpos === node.xpos ? undefined : xpos;
}

/** In the order of their keys. `inPairs` says that the sentence has a tag for each morpheme. */
export function alternativesFor(cells: Cells, choices: Choices, inPairs: boolean): Alternative[] {
  const single = (column: Exclude<Field, 'morphemes'>): Alternative[] => {
    const rated = choices[column].flatMap(({ value, probability }) =>
      probability === undefined ? [] : { value, probability },
    );
    const others = rated.filter(({ value }) => value !== cells[column]);
    // Each value is calibrated by itself, so together they may claim more than the drawn value leaves.
    const left = 1 - (rated.find(({ value }) => value === cells[column])?.probability ?? 0);
    const scale = Math.min(1, left / others.reduce((sum, { probability }) => sum + probability, Number.MIN_VALUE));
    return others.map(({ value, probability }) => ({
      field: column,
      text: value,
      probability: scale * probability,
      action: { type: 'set', column, value },
    }));
  };
  const paired = (): Alternative[] =>
    likeliestPairs(choices)
      .filter(({ lemma, xpos }) => lemma !== cells.lemma || xpos !== cells.xpos)
      .map(({ lemma, xpos, probability }) => ({
        field: 'morphemes',
        text: pairsText({ lemma, xpos }),
        probability,
        action: { type: 'morphemes', lemma, xpos },
      }));
  const withXpos = (alternative: Alternative): Alternative => {
    const { text: upos } = alternative;
    const xpos = xposFollowing(upos, cells, choices, inPairs);
    if (xpos === undefined) return alternative;
    return { ...alternative, text: `${upos} ${xpos}`, action: { type: 'tags', upos, xpos } };
  };
  const all = [
    ...single('deprel'),
    ...single('upos').map(withXpos),
    ...(inPairs ? paired() : [...single('xpos'), ...single('lemma')]),
    ...single('feats'),
  ];
  const chosen: Alternative[] = [];
  let room = ROOM;
  for (const alternative of all.sort((a, b) => b.probability - a.probability)) {
    const width = KEY_WIDTH + cellWidth(alternative.text);
    if (chosen.length === ALTERNATIVE_KEYS.length || width > room) continue;
    chosen.push(alternative);
    room -= width;
  }
  return chosen.sort((a, b) => FIELDS.indexOf(a.field) - FIELDS.indexOf(b.field));
}
