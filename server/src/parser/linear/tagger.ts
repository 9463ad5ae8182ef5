/** A greedy tagger that supplies the tags a sentence lacks, so that the parser works from bare forms too. */
import * as z from 'zod/mini';
import { finalConsonant } from '../../languages/korean/morphemes';
import { indexOfBest, rank, type Ranked, softmax } from '../models/model';
import type { Token } from '../models/tokens';
import type { Random } from '../models/random';
import { combine, hashText } from '../models/hash';
import { Weights } from './weights';
import { givenTags, isHangul, type Tags } from './word-features';
import { lookupForm, shapeOf } from '../../languages/word-shapes';

const Names = z.array(z.string());
export const TagInventory = z.object({ upos: Names, first: Names, last: Names });
export type TagInventory = z.infer<typeof TagInventory>;

/** Each is predicted with the help of those before it. */
const PARTS = ['last', 'first', 'upos'] as const;
const EPOCHS = 5;
const TABLE_BITS = 20;
/** Margins of 1 are aimed at in training; this turns them into rough probabilities. */
const TEMPERATURE = 0.2;

type Choice = (features: readonly number[], part: keyof Tags, index: number) => string;

export class Tagger {
  constructor(
    readonly inventory: TagInventory,
    readonly weights: Weights,
  ) {}

  static train(sentences: readonly (readonly Token[])[], random: Random): Tagger {
    const all = sentences.flatMap((tokens) => tokens.map(givenTags));
    const values = (part: keyof Tags): string[] => [...new Set(all.map((tags) => tags[part]))].filter(Boolean).sort();
    const inventory = { upos: values('upos'), first: values('first'), last: values('last') };
    const weights = Weights.ofBits(TABLE_BITS);
    const prepared = sentences.map((tokens) => ({ features: formFeatures(tokens), gold: tokens.map(givenTags) }));
    for (let epoch = 0; epoch < EPOCHS; epoch++) {
      for (const { features, gold } of random.shuffled(prepared)) {
        tagInOrder(features, (active, part, index) => {
          const right = inventory[part].indexOf(gold[index][part]);
          return right < 0 ? '' : inventory[part][weights.learnClass(active, inventory[part].length, right)];
        });
      }
    }
    return new Tagger(inventory, weights.averaged());
  }

  /** Given tags are kept if the model knows them. `ranking` holds each word's UPOS candidates. */
  tag(tokens: readonly Token[]): { tags: Tags[]; ranking: (index: number) => Ranked[] } {
    const given = tokens.map(givenTags);
    const isKnown = (tags: Tags): boolean => PARTS.every((part) => this.inventory[part].includes(tags[part]));
    if (given.every(isKnown)) return { tags: given, ranking: () => [] };
    const uposFeatures: (readonly number[])[] = [];
    const tags = tagInOrder(formFeatures(tokens), (features, part, index) => {
      const values = this.inventory[part];
      if (part === 'upos') uposFeatures[index] = features;
      if (values.includes(given[index][part])) return given[index][part];
      return values[indexOfBest(this.weights.classScores(features, values.length))] ?? '';
    });
    const { upos } = this.inventory;
    return {
      tags,
      ranking: (index) => rank(upos, softmax(this.weights.classScores(uposFeatures[index], upos.length), TEMPERATURE)),
    };
  }
}

function tagInOrder(forms: readonly number[][], choose: Choice): Tags[] {
  const result: Tags[] = [];
  forms.forEach((fixed, index) => {
    const tags = { upos: '', first: '', last: '' };
    const previous = index > 0 ? result[index - 1] : tags;
    const history = [previous.upos, previous.last, `${previous.upos} ${result[index - 2]?.upos ?? ''}`].map(hashText);
    PARTS.forEach((part, partIndex) => {
      const own = hashText(`${tags.last} ${tags.first}`);
      const features = [
        ...fixed,
        ...history,
        own,
        combine(own, fixed[0]),
        combine(own, fixed[1]),
        combine(history[0], fixed[0]),
        combine(history[1], own),
      ];
      tags[part] = choose(
        features.map((feature, slot) => combine(3 * slot + partIndex, feature)),
        part,
        index,
      );
    });
    result.push(tags);
  });
  return result;
}

function formFeatures(tokens: readonly Token[]): number[][] {
  const forms = tokens.map(({ form }) => lookupForm(form));
  const pieces = forms.map((form) => (isHangul(form) ? [...form] : form.includes(' ') ? form.split(' ') : [form]));
  const ends = (index: number, count: number): string => pieces[index]?.slice(-count).join('') ?? '';
  const starts = (index: number, count: number): string => pieces[index]?.slice(0, count).join('') ?? '';
  return forms.map((form, i) =>
    [
      ...[
        form,
        ends(i, 1),
        ends(i, 2),
        ends(i, 3),
        starts(i, 1),
        starts(i, 2),
        starts(i, 3),
        form.slice(0, -1),
        form.slice(-3),
      ],
      ...[
        finalConsonant(form.slice(-1)),
        `${shapeOf(tokens[i].form)} ${String(i === 0)}`,
        String(pieces[i].length),
        '',
      ],
      ...[-2, -1, 1, 2].map((offset) => forms[i + offset] ?? ''),
      ...[
        ends(i - 1, 1),
        ends(i + 1, 1),
        starts(i + 1, 1),
        `${ends(i, 1)} ${starts(i + 1, 1)}`,
        `${ends(i, 1)} ${ends(i + 1, 1)}`,
      ],
      ...[`${forms[i - 1] ?? ''} ${form}`, `${form} ${forms[i + 1] ?? ''}`],
    ].map(hashText),
  );
}
