/** The fewest keys that correct the selected word's tags, lemma and features. */
import { pairsText, readPairs } from '../../client/webview/morphemes';
import { itemsOf } from '../../server/src/conllu/attributes';
import type { Row } from '../../server/src/conllu/row';
import type { DiagramNode } from '../../server/src/diagram/model';
import { keysInBox } from './box-keys';
import type { HeadlessDiagram } from './headless-diagram';
import { cheapest, keyCount, type Stroke } from './strokes';

export type Plan = readonly Stroke[] | undefined;

const typedAs = (value: string): string => (value === '_' ? '' : value);

export function keysForCell(diagram: HeadlessDiagram, opener: string, value: string): Plan {
  return keysInBox(diagram, { opener, text: typedAs(value), isMet: (answer) => typedAs(answer) === typedAs(value) });
}

/** Corrects XPOS, or the lemma, or both in pairs. */
export function keysForMorphemes(diagram: HeadlessDiagram, node: DiagramNode, gold: Row): Plan {
  const [xpos, lemma] = [
    node.xpos === gold.xpos ? [] : keysForCell(diagram, 'x', gold.xpos),
    node.lemma === gold.lemma ? [] : keysForCell(diagram, 'b', gold.lemma),
  ];
  const isMet = (answer: string): boolean => {
    const morphemes = readPairs(answer, gold.xpos);
    return morphemes?.lemma === gold.lemma && morphemes.xpos === gold.xpos;
  };
  const inPairs = keysInBox(diagram, { opener: 'X', text: pairsText(gold), isMet });
  if (inPairs && keyCount(inPairs) < keyCount([...(xpos ?? []), ...(lemma ?? [])])) return inPairs;
  // The lemma that is suggested may change with XPOS, so it waits.
  return xpos?.length ? xpos : lemma;
}

/** Gives all the features at once, or else the first of several that are cheaper one by one. */
export function keysForFeatures(diagram: HeadlessDiagram, node: DiagramNode, gold: Row): Plan {
  const giving = (items: readonly string[]): Plan =>
    keysInBox(diagram, {
      opener: 'g',
      text: items.join('|'),
      isMet: (answer) => featuresIn(answer) === featuresIn(items.join('|')),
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

function featuresIn(answer: string): string {
  return [...new Set(itemsOf(answer))].filter(Boolean).sort().join('|');
}
