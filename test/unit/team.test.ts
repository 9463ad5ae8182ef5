import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ConlluDocument } from '../../server/src/conllu/document';
import { readSentence } from '../../server/src/conllu/sentence';
import { adjudicatedText } from '../../server/src/team/adjudication';
import { agreementOf } from '../../server/src/team/agreement';
import { handOut } from '../../server/src/team/handing-out';
import { findCycles, readHeads, rootsOf } from '../../server/src/tree/heads';
import { formsOnly } from '../../scripts/blanking';
import { ko, optionsFor, problemsIn, vi } from '../support/fixtures';
import { TeamProject, withoutDigests } from '../support/project';
import { ownTreebank } from '../support/treebanks';
import { joined, signed } from '../support/team';

const works = (texts: string[]) =>
  texts.map((text, i) => ({ name: 'abcde'[i], documents: [new ConlluDocument(text)] }));
const adjudicated = (...texts: string[]) => [...adjudicatedText(works(texts), optionsFor(texts[0]))].join('');

describe("Krippendorff's alpha", () => {
  test('is not given for a column that nobody has filled', () => {
    const { alpha, pairs } = agreementOf(works([vi(), vi()]));
    expect([alpha.FEATS, pairs[0].same.FEATS, alpha.UPOS]).toEqual([null, null, 1]);
  });

  // The example of four observers and twelve units in "Computing Krippendorff's Alpha-Reliability" (2011).
  const OBSERVERS = ['123321412...', '1233224125.3', '.3332342251.', '12332441251.'];
  const TAGS = { 1: 'NOUN', 2: 'VERB', 3: 'ADJ', 4: 'ADV', 5: 'PRON', '.': '_' };
  const unit = (value: string, i: number) =>
    `# sent_id = u${i}\n1\tunit${i}\t_\t${TAGS[value]}\t_\t_\t0\troot\t_\t_\n\n`;

  test.each([
    ['empty cells', unit],
    ['sentences that were not handed out', (value: string, i: number) => (value === '.' ? '' : unit(value, i))],
  ])('is the published 0.743 when values are missing as %s', (_, write) => {
    const { alpha } = agreementOf(works(OBSERVERS.map((values) => [...values].map(write).join(''))));
    expect(alpha.UPOS).toBeCloseTo(0.743, 3);
    expect(alpha.XPOS).toBeNull();
  });
});

describe('agreement', () => {
  test('counts neither unfinished work nor drafts as disagreement', () => {
    const { alpha, pairs } = agreementOf(
      works([vi(), vi('3.deprel=_', '2.upos=_'), signed(vi('3.deprel=obl'), 'status = draft')]),
    );
    expect([alpha.DEPREL, alpha.UPOS]).toEqual([1, 1]);
    expect(pairs.map(({ words, same }) => [words, same.LAS])).toEqual([
      [6, 1],
      [0, null],
      [0, null],
    ]);
  });

  test('compares the words that are cut alike, and names the confusions', () => {
    const { pairs, confusions } = agreementOf(works([vi(), joined('3.upos=PROPN')]));
    expect(pairs[0]).toMatchObject({ words: 4, same: { UPOS: 0.75, HEAD: 1, FORM: 4 / 5.5 } });
    expect(confusions).toMatchObject([
      { column: 'UPOS', values: ['NOUN', 'PROPN'], count: 1, examples: [{ word: 3 }] },
    ]);
  });
});

describe('handing out', () => {
  const source = new ConlluDocument(ownTreebank(20));
  const ids = (text: string) => Array.from(text.matchAll(/own-(\d+)/g), (match) => Number(match[1]));

  test('gives everybody the shared sentences first, and divides the rest', () => {
    const { shares } = handOut(source, [], { annotators: ['a', 'b', 'c'], overlap: 25 });
    expect(shares.map(({ text }) => ids(text).join())).toEqual(
      [5, 10, 15].map((first) => [0, 1, 2, 3, 4, first, first + 1, first + 2, first + 3, first + 4].join()),
    );
  });

  test('can give each sentence to two, and hands none out again', async () => {
    const team = new TeamProject(ownTreebank(20));
    const handedOut = async (names: string, plan) =>
      (await team.handOut(names, plan)).map(({ path }) => ids(team.read(path)));
    expect(await handedOut('a,b,c', { copies: 2, count: 3 })).toEqual([
      [0, 2],
      [0, 1],
      [1, 2],
    ]);
    expect(await handedOut('a', { overlap: 0, count: 2 })).toEqual([[3, 4]]);
  });

  test("leaves nothing of the parser's in a blind batch", () => {
    const draft = new ConlluDocument(signed(ko('1.misc=HeadProb=0.9'), 'status = draft'));
    expect(handOut(draft, [], { annotators: ['a'], overlap: 0, mode: 'blind' }).shares[0].text).toBe(formsOnly(ko()));
  });
});

describe('adjudication', () => {
  test('takes the majority, and signs the result', () => {
    expect(adjudicated(vi('3.deprel=obl'), vi('1.lemma=ta'), vi())).toBe(
      signed(vi(), 'status = reviewed', 'annotator = a, b, c'),
    );
  });

  test('leaves a tie open and marked', () => {
    expect(adjudicated(vi('3.deprel=obl', '3.misc=ToDo=Why'), vi())).toBe(
      signed(vi('3.deprel=_', '3.misc=Disputed=DEPREL|ToDo=Why'), 'annotator = a, b'),
    );
  });

  test('follows the majority on the cut into words, and marks it where there is none', () => {
    expect(adjudicated(joined(), vi(), vi())).toBe(signed(vi(), 'status = reviewed', 'annotator = a, b, c'));
    expect(adjudicated(joined(), vi())).toMatch(/ở nhà\t.*Disputed=FORM/);
  });

  test('writes finished work into the source once, in its own line ends', async () => {
    const team = new TeamProject(formsOnly(vi() + ko()).replaceAll('\n', '\r\n'));
    await team.handOut('a,b');
    team.write('a', vi() + ko());
    team.write('b', vi() + ko('1.head=_'));
    await team.adjudicate();
    const result = (signed(vi(), 'status = reviewed', 'annotator = a, b') + formsOnly(ko())).replaceAll('\n', '\r\n');
    expect(withoutDigests(team.source)).toBe(result);
    team.source = team.source.replace('obj', 'obl');
    await team.adjudicate();
    expect(withoutDigests(team.source)).toBe(result.replace('obj', 'obl'));
  });

  test('gives valid trees, keeps what all agree on, and invents nothing', () => {
    const COLUMNS = ['lemma', 'upos', 'feats', 'head', 'deprel'] as const;
    const SIZE = 5;
    const word = fc.record({
      rank: fc.nat(2),
      head: fc.nat(2),
      lemma: fc.constantFrom('a', 'b', '_'),
      kind: fc.constantFrom(['NOUN', 'nmod'], ['NOUN', 'obl'], ['ADV', 'advmod'], ['VERB', 'acl'], ['PRON', 'nmod']),
      feats: fc.constantFrom('_', 'Foreign=Yes'),
    });
    const tree = fc.array(word, { minLength: SIZE, maxLength: SIZE }).map((words) => {
      const order = [...words.keys()].sort((a, b) => words[a].rank - words[b].rank);
      const rows = words.map(({ head, lemma, kind: [upos, label], feats }, i) => {
        const place = order.indexOf(i);
        const arc = place === 0 ? [0, 'root'] : [order[Math.max(0, place - 1 - head)] + 1, label];
        return `${[i + 1, `w${i}`, lemma, upos, '_', feats, ...arc, '_', '_'].join('\t')}\n`;
      });
      return `# sent_id = s\n# text = w0 w1 w2 w3 w4\n${rows.join('')}\n`;
    });
    const errorsIn = (text: string) =>
      problemsIn(text).filter(({ severity, rule }) => severity === 'error' && rule !== 'unannotated');
    fc.assert(
      fc.property(fc.array(tree, { minLength: 2, maxLength: 5 }), (texts) => {
        const text = adjudicated(...texts);
        const result = readSentence(text);
        const heads = readHeads(result);
        expect(findCycles(heads)).toEqual([]);
        expect(rootsOf(heads).length).toBeLessThan(2);
        if (texts.flatMap(errorsIn).length === 0) expect(errorsIn(text)).toEqual([]);
        for (const [i, row] of result.words.entries()) {
          for (const column of COLUMNS) {
            const all = texts.map((each) => readSentence(each).words[i][column]);
            const votes = column === 'feats' ? all : all.filter((value) => value !== '_');
            const isMarked = new RegExp(`Disputed=.*${column}`, 'i').test(row.misc);
            if (new Set(votes).size < 2) expect([row[column], isMarked]).toEqual([votes[0] ?? '_', false]);
            else if (isMarked) expect(row[column]).toBe('_');
            else expect(2 * votes.filter((value) => value === row[column]).length).toBeGreaterThan(votes.length);
          }
        }
        expect(text.includes('reviewed')).toBe(!text.includes('Disputed'));
      }),
    );
  });
});
