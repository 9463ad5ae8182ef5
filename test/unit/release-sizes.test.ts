import { expect, test } from 'vitest';
import { Collection, USUAL_DONE_STATUSES } from '../../server/src/release/collect';
import { bySplit } from '../../server/src/release/name';
import { divide } from '../../server/src/release/splits';

/** The rules of UD's repository check, written apart from the product's. */
function breaches({ train, dev, test }: Record<string, number>) {
  const all = train + dev + test;
  return Object.entries({
    exists: test === 0 || (dev > 0 && train === 0),
    test: all > 10_000 && test < 10_000,
    train: all > 20_000 && train < 10_000,
    dev: all > 30_000 && dev < (train + dev) / 10 && dev < 9000,
  }).filter(([, isBroken]) => isBroken);
}

function treebank(words: number, perDocument: number) {
  const sentences = [];
  let sum = 0;
  for (let n = 0; sum < words; n++) {
    const length = Math.min(words - sum, 3 + ((n * 7919) % 23));
    sum += length;
    const opening = n % perDocument === 0 ? `# newdoc id = d${n}` : undefined;
    // One text in fifty is a repetition.
    const letters = `t${n % 50 === 49 ? n - 46 : n}`;
    sentences.push({
      id: `s${n}`,
      letters,
      words: length,
      opening,
      documentId: opening,
      statuses: [],
      isReady: true,
      origin: { file: 'a.conllu' },
    });
  }
  const collection = new Collection();
  collection.addFile(sentences, USUAL_DONE_STATUSES);
  return collection;
}

function divided(collection: Collection, before = new Map()) {
  const bySentence = new Map(
    collection.sentences.flatMap((each) =>
      before.has(each.prepared.id) ? [[each, before.get(each.prepared.id)]] : [],
    ),
  );
  const splits = divide(
    collection.units,
    { bySentence, earlierSplitOf: () => undefined, otherWords: bySplit(() => 0) },
    undefined,
  );
  const words = bySplit(() => 0);
  for (const [{ prepared }, split] of splits) words[split] += prepared.words;
  return { splits, words, byId: new Map([...splits].map(([{ prepared }, split]) => [prepared.id, split])) };
}

const SIZES = [500, 9990, 10_010, 15_000, 19_000, 20_500, 25_000, 30_010, 50_000, 95_000, 300_000];

test.each([1, 30, 400, Infinity])(
  'documents of %d sentences are divided in the sizes of UD, at once and as they grow',
  (perDocument) => {
    let before = new Map();
    for (const size of SIZES) {
      const collection = treebank(size, perDocument);
      const fresh = divided(collection);
      const grown = divided(collection, before);
      for (const { splits, words } of [fresh, grown]) {
        expect([size, breaches(words), words.train + words.dev + words.test]).toEqual([size, [], size]);
        const texts = new Set([...splits].map(([{ prepared }, split]) => `${prepared.letters} ${split}`));
        expect(texts.size).toBe(new Set(collection.sentences.map(({ prepared }) => prepared.letters)).size);
      }
      expect([...before].filter(([id, split]) => grown.byId.get(id) !== split)).toEqual([]);
      before = grown.byId;
    }
  },
);

test('a large treebank gets about 80, 10 and 10 percent', () => {
  const { words } = divided(treebank(300_000, 30));
  expect([words.train, words.dev, words.test].map((count) => Math.round(count / 3000))).toEqual([80, 10, 10]);
});
