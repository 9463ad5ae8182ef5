import fc from 'fast-check';
import { en, ko, two } from './fixtures';

const PIECES = [
  ...[
    '\t',
    '\t',
    '\n',
    '\n',
    '\n\n',
    '\r\n',
    '\r',
    ' ',
    '_',
    '|',
    '=',
    ':',
    '-',
    '.',
    ',',
    '#',
    '"',
    '+',
    '\ufeff',
    '\u200b',
    '\xa0',
    '\ud83d',
  ],
  ...[
    '0',
    '1',
    '2',
    '3',
    '4',
    '9',
    '1-2',
    '2.1',
    '1.10',
    'root',
    'punct',
    'conj',
    'flat',
    'goeswith',
    'fixed',
    'case',
    'dobj',
    'PUNCT',
    'AUX',
    'noun',
  ],
  ...[
    'SpaceAfter=No',
    'Lang=',
    'Typo=Yes',
    '__proto__',
    'constructor',
    '# text = ',
    '# sent_id = ',
    '# newpar',
    '\n<<<<<<< a\n',
    '\n=======\n',
    '\n>>>>>>> b\n',
    '# global.columns = FORM ID\n',
    '한',
    'ơ',
  ],
];

export const scrap = fc
  .array(fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...PIECES) }, fc.string({ unit: 'binary', maxLength: 2 })), {
    maxLength: 4,
  })
  .map((pieces) => pieces.join(''));

/** Valid files with cells and stretches of text replaced at random, and plain noise. */
export const damagedText = fc.oneof(
  {
    weight: 9,
    arbitrary: fc
      .tuple(
        fc.constantFrom(ko(), en(), two(), ko() + en()),
        fc.array(fc.tuple(fc.nat(), fc.integer({ min: -8, max: 6 }), scrap), { minLength: 1, maxLength: 5 }),
      )
      .map(([text, changes]) =>
        changes.reduce((current, [place, length, inserted]) => {
          if (length >= 0)
            return (
              current.slice(0, place % (current.length + 1)) +
              inserted +
              current.slice((place % (current.length + 1)) + length)
            );
          const cells = current.split(/([\t\n])/);
          return cells.with(2 * (place % Math.ceil(cells.length / 2)), inserted).join('');
        }, text),
      ),
  },
  fc.array(scrap, { maxLength: 30 }).map((pieces) => pieces.join('')),
);

export const anyStructuralEdit = fc.oneof(
  fc.record({ type: fc.constant('split'), offset: fc.integer({ min: 1, max: 4 }) }),
  fc.record({ type: fc.constant('insert'), form: fc.constantFrom('x', ',', '말'), before: fc.boolean() }),
  ...['merge', 'delete', 'makeToken', 'dissolveToken', 'addEmptyNode', 'splitSentence', 'joinSentences'].map((type) =>
    fc.constant({ type }),
  ),
);

/** Heads that form a tree, indexed by position. */
export const randomTree = (maxLength = 9) =>
  fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength }).map((draws) => {
    const order = draws
      .map(([key], i) => [key, i + 1])
      .sort((a, b) => a[0] - b[0])
      .map(([, word]) => word);
    const heads = [-1];
    for (const [i, word] of order.entries()) heads[word] = i === 0 ? 0 : order[draws[i][1] % i];
    return heads;
  });
