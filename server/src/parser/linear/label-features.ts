/** The features from which an arc gets its label. Stored models depend on every one of them. */
import type { Heads } from '../../tree/heads';
import { distanceBucket } from './arc-features';
import { combine } from '../models/hash';
import { FACT, FACTS, type WordFacts } from './word-features';

export function labelFeatures(facts: WordFacts, word: number, head: number, tree: Heads): number[] {
  const features: number[] = [];
  const side = head === 0 ? 0 : Math.sign(word - head);
  let template = 0;
  const add = (a: number, b = 0): void => {
    features.push(combine(combine(combine(template, side), a), b));
    template++;
  };
  const own = (fact: number): number => facts.get(word, fact);
  const heads = (fact: number): number => facts.get(head, fact);

  for (let fact = 0; fact < FACTS.length; fact++) {
    add(own(fact));
    add(heads(fact));
    add(own(fact), heads(FACT.class));
    add(own(FACT.class), heads(fact));
  }
  add(own(FACT.stem), heads(FACT.stem));
  add(own(FACT.ending), heads(FACT.stem));
  add(own(FACT.ending), heads(FACT.ending));
  add(own(FACT.ending), heads(FACT.xpos));
  add(own(FACT.class), distanceBucket(head, word));
  add(combine(own(FACT.upos), heads(FACT.upos)), distanceBucket(head, word));
  for (const neighbour of [word - 1, word + 1, head - 1, head + 1]) {
    add(own(FACT.class), facts.get(neighbour, FACT.class));
    add(own(FACT.upos), facts.get(neighbour, FACT.form));
  }
  add(combine(own(FACT.class), heads(FACT.class)), facts.get(Math.max(tree[head], 0), FACT.class));

  const relatives = template;
  for (let other = 1; other < facts.size; other++) {
    if (other === word || (tree[other] !== word && tree[other] !== head)) continue;
    template = relatives + 4 * (2 * Number(tree[other] === word) + Number(other < word));
    add(own(FACT.class), facts.get(other, FACT.class));
    add(own(FACT.upos), facts.get(other, tree[other] === word ? FACT.form : FACT.ending));
  }
  return features;
}
