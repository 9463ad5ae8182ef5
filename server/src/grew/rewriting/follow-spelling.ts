/** A changed form or lemma takes its transliteration along, and a new word gets one if the word before it has. */
import { attribute, withAttribute } from '../../conllu/attributes';
import { miscAfterRespelling, type Transliterate, TRANSLITERATED } from '../../languages/transliteration';
import type { Graph, GraphNode } from '../graph/graph';

export function withSpellingFollowing(before: Graph, after: Graph, transliterate: Transliterate): Graph {
  const result = after.copy();
  for (const [position, node] of after.order.entries()) {
    const word = after.node(node);
    const old = before.hasNode(node) ? before.node(node) : undefined;
    if (word === old) continue;
    const neighbour = result.node(after.order[position > 1 ? position - 1 : Math.min(2, after.order.length - 1)]);
    const misc = old ? miscAfterRespelling(old, word, transliterate) : miscOfNew(word, neighbour, transliterate);
    if (misc !== word.misc) result.changeNode(node, { misc });
  }
  return result;
}

function miscOfNew(word: GraphNode, neighbour: GraphNode, transliterate: Transliterate): string {
  let { misc } = word;
  for (const [name, column] of TRANSLITERATED) {
    const isWanted = attribute(neighbour.misc, name) !== '' && attribute(misc, name) === '';
    if (isWanted && !/^_$|\|/.test(word[column])) misc = withAttribute(misc, name, transliterate(word[column]));
  }
  return misc;
}
