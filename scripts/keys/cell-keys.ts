/** The fewest keys that correct the selected word's tags, lemma and features. */
import { type Alternative, ALTERNATIVE_KEYS, type Field } from '../../client/webview/alternatives';
import { pairsText, readPairs } from '../../client/webview/morphemes';
import { itemsOf, tidyFeatures } from '../../server/src/conllu/attributes';
import type { Row } from '../../server/src/conllu/row';
import type { DiagramNode } from '../../server/src/diagram/model';
import { keysInBox } from './box-keys';
import { cheapest, type Desk, keyCount, type Stroke } from './strokes';

export type Plan = readonly Stroke[] | undefined;

const typedAs = (value: string): string => (value === '_' ? '' : value);

/** The key of a value on offer that is right, and corrects one of those fields. */
export function keyForAlternative({ diagram, usesShortcuts }: Desk, fields: readonly Field[], gold: Row): Plan {
  const isRight = ({ field, action }: Alternative): boolean => {
    if (!fields.includes(field)) return false;
    if (action.type === 'set') return gold[action.column] === action.value;
    return (
      gold.xpos === action.xpos && (action.type === 'tags' ? gold.upos === action.upos : gold.lemma === action.lemma)
    );
  };
  const rank = usesShortcuts ? diagram.page.alternatives.findIndex(isRight) : -1;
  return rank < 0 ? undefined : [ALTERNATIVE_KEYS[rank]];
}

export function keysForCell(desk: Desk, opener: string, value: string): Plan {
  return keysInBox(desk, { opener, text: typedAs(value), isMet: (answer) => typedAs(answer) === typedAs(value) });
}

/** Corrects XPOS, or the lemma, or both in pairs. */
export function keysForMorphemes(desk: Desk, node: DiagramNode, gold: Row): Plan {
  const xpos = node.xpos === gold.xpos ? [] : keysForCell(desk, 'x', gold.xpos);
  const lemma = node.lemma === gold.lemma ? [] : keysForCell(desk, 'b', gold.lemma);
  const isMet = (answer: string): boolean => {
    const morphemes = readPairs(answer, desk.diagram.page.xposInUse);
    return morphemes?.lemma === gold.lemma && morphemes.xpos === gold.xpos;
  };
  const inPairs = keysInBox(desk, { opener: 'X', text: pairsText(gold), isMet });
  if (inPairs && keyCount(inPairs) < keyCount([...(xpos ?? []), ...(lemma ?? [])])) return inPairs;
  // The lemma that is suggested may change with XPOS, so it waits.
  return xpos?.length ? xpos : lemma;
}

/** Gives all the features at once, or else the first of several that are cheaper one by one. */
export function keysForFeatures(desk: Desk, node: DiagramNode, gold: Row): Plan {
  const giving = (items: readonly string[]): Plan =>
    keysInBox(desk, {
      opener: 'g',
      text: items.join('|'),
      isMet: (answer) => tidyFeatures(answer) === tidyFeatures(items.join('|')),
    });
  const wanted = itemsOf(gold.feats);
  const own = itemsOf(node.feats);
  const kept = own.every((item) => wanted.includes(item)) ? own : [];
  const [first, ...rest] = wanted.filter((item) => !kept.includes(item));
  const atOnce = giving(wanted);
  if (rest.length === 0) return atOnce;
  const start = giving([...kept, first]);
  const oneByOne = start && [...start, ...rest.flatMap((item) => giving([...own, item]) ?? [])];
  return cheapest([atOnce, oneByOne]) === atOnce ? atOnce : start;
}
