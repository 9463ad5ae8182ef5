/** The selected word's cells in full, each followed by the values that one key would put in its place. */
import { isDoubtful } from '../../server/src/diagram/model';
import { percent } from '../../server/src/diagram/scene';
import { ALTERNATIVE_KEYS, type Cells, type Field, FIELDS } from './alternatives';
import { button, html } from './dom';
import { hasPairs, pairsText } from './morphemes';
import type { Page } from './page';

/** The key that opens each field's picker. */
const OPENERS: Record<Field, string> = {
  deprel: 'L',
  upos: 'T',
  morphemes: 'Shift+X',
  xpos: 'X',
  lemma: 'B',
  feats: 'G',
};
const NAMES: Record<Field, string> = {
  deprel: 'DEPREL',
  upos: 'UPOS',
  morphemes: 'LEMMA, XPOS',
  xpos: 'XPOS',
  lemma: 'LEMMA',
  feats: 'FEATS',
};
/** The values of these fields do not show by themselves what they are, unlike `nsubj` or `NOUN`. */
const NAMED: readonly Field[] = ['xpos', 'lemma'];

export function wordCellParts(page: Page, press: (key: string) => void): HTMLElement[] {
  const { cells, alternatives, view } = page;
  if (!cells) return [];
  const hidden: readonly Field[] = page.isInPairs ? ['lemma', 'xpos'] : ['morphemes'];
  const fields = FIELDS.filter((field) => !hidden.includes(field)).flatMap((field) => {
    const offers = alternatives.flatMap((alternative, rank) => {
      const key = ALTERNATIVE_KEYS[rank];
      const face = [html('kbd', {}, key.replace('Shift+', '⇧')), html('bdi', {}, alternative.text)];
      const title = `${NAMES[field]}: ${alternative.text}, ${percent(alternative.probability)} (${key})`;
      return alternative.field === field ? button({ class: 'offer', title }, () => press(key), ...face) : [];
    });
    const value = valueOf(cells, field);
    if (value === '_' && offers.length === 0) return [];
    const columns = field === 'morphemes' ? (['lemma', 'xpos'] as const) : field === 'deprel' ? [] : [field];
    const chance = Math.min(...columns.map((column) => cells.chances[column] ?? Infinity));
    const isVisited = columns.some((column) => column === page.attention.visited?.column);
    const figure = isVisited || isDoubtful(chance) ? [html('small', {}, percent(chance))] : [];
    const attributes = { class: isVisited ? 'cell visited' : 'cell', title: `${NAMES[field]} (${OPENERS[field]})` };
    const cell = button(attributes, () => press(OPENERS[field]), html('bdi', {}, value), ...figure);
    const name = NAMED.includes(field) ? [html('small', {}, NAMES[field])] : [];
    return html('span', { class: 'field' }, ...name, cell, ...offers);
  });
  const notes = [cells.note, view?.note].flatMap((note) =>
    note === undefined ? [] : html('bdi', { class: 'note' }, `⚑ ${note}`),
  );
  return [...notes, ...fields, ...(cells.gloss === '' ? [] : [html('bdi', {}, `‘${cells.gloss}’`)])];
}

function valueOf(cells: Cells, field: Field): string {
  if (field !== 'morphemes') return cells[field];
  const isOneMorpheme = ![cells.lemma, cells.xpos].some((cell) => cell === '_' || cell.includes('+'));
  if (hasPairs(cells) || isOneMorpheme) return pairsText(cells);
  return cells.lemma === '_' && cells.xpos === '_' ? '_' : `${cells.lemma} ${cells.xpos}`;
}
