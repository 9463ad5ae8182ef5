import { describe, expect, test } from 'vitest';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { readSentence } from '../../server/src/conllu/sentence';
import { restructure } from '../../server/src/editing/structure';
import { mergeDismissals } from '../../server/src/merging/merge-dismissals';
import { mergeFiles } from '../../server/src/merging/merge-files';
import { formatDismissals, parseDismissals } from '../../server/src/project/dismissals';
import { en, formsOnly, ko, optionsFor, two, vi } from '../support/fixtures';
import { sidesIn } from '../support/merging';

const merged = (base: string, ours: string, theirs: string) =>
  mergeFiles({ base, ours, theirs }, optionsFor(ours + theirs));

function expectMerge(base: string, ours: string, theirs: string, result: string) {
  expect(merged(base, ours, theirs)).toBe(result);
  expect(merged(base, theirs, ours)).toBe(result);
}

function expectConflict(base: string, ours: string, theirs: string, sides = { ours, theirs }) {
  expect(sidesIn(merged(base, ours, theirs))).toEqual(sides);
  expect(sidesIn(merged(base, theirs, ours))).toEqual({ ours: sides.theirs, theirs: sides.ours });
}

function edited(text: string, id: string, edit) {
  const [sentence, next, ...rest] = splitBlocks(text).map((block) => readSentence(block.text));
  const row = sentence.rows.find((each) => each.id === id);
  const result = restructure(sentence, row, edit, { options: optionsFor(text), next, isFreeId: () => true });
  const after = edit.type === 'joinSentences' ? rest : [next, ...rest];
  return result.text + after.map((each) => each?.text ?? '').join('');
}

const noted = (...comments: string[]) => ['\n1\t', `\n${comments.join('\n')}\n1\t`];
const other = (id: string, ...changes) => ko(['k1', id], ...changes);
const unnamed = (text: string) => text.replace(/^# sent_id.*\n/gm, '');

describe('values', () => {
  test('a head and its label collide as one, and the rest goes to both sides', () => {
    const sides = { ours: vi('5.head=3', '1.xpos=P'), theirs: vi('5.deprel=obl:comp', '1.xpos=P') };
    expectConflict(vi(), vi('5.head=3', '1.xpos=P'), vi('5.deprel=obl:comp'), sides);
  });

  test('a removed attribute stays removed beside an added one', () => {
    expectMerge(vi('3.misc=A=1|B=2'), vi('3.misc=B=2'), vi('3.misc=A=1|B=2|C=3'), vi('3.misc=B=2|C=3'));
  });

  test('one attribute collides alone', () => {
    const sides = { ours: vi('3.misc=A=2|B=1'), theirs: vi('3.misc=A=3|B=1') };
    expectConflict(vi('3.misc=A=1'), vi('3.misc=A=2|B=1'), vi('3.misc=A=3'), sides);
  });

  test('each comment is its own', () => {
    const base = vi(noted('# a = 1', '# b = 1', '# remark'));
    expectMerge(
      base,
      vi(noted('# a = 2', '# b = 1')),
      vi(noted('# a = 1', '# b = 2', '# remark')),
      vi(noted('# a = 2', '# b = 2')),
    );
    expectConflict(vi(), vi(noted('# todo = this')), vi(noted('# todo = that')));
  });

  test('enhanced edges merge, unless both sides have moved the same one', () => {
    expectMerge(en(), en('1.deps=2:dep|4:nsubj'), en('1.deps=4:nsubj|5:dep'), en('1.deps=2:dep|4:nsubj|5:dep'));
    expectConflict(en(), en('1.deps=2:nsubj'), en('1.deps=3:nsubj'));
  });

  test('two corrected forms both go into the text', () => {
    const first = ['1.form=Tui', ['= Tôi', '= Tui']];
    const second = ['5.form=nhá', ['nhà.', 'nhá.']];
    expectMerge(vi(), vi(...first), vi(...second), vi(...first, ...second));
  });

  test.each([
    ['a cycle', ['1.head=3'], ['3.head=1']],
    ['a label that the new tag forbids', ['3.upos=ADV', '3.deprel=advmod'], ['3.upos=PROPN']],
    ['two subjects', ['3.deprel=nsubj', '1.deprel=obj'], ['5.deprel=nsubj', '1.deprel=obj']],
  ])('valid sides that would make %s collide', (_, ours, theirs) => {
    const sides = sidesIn(merged(vi(), vi(...ours, '6.xpos=X'), vi(...theirs)));
    expect(sides).toEqual({ ours: vi(...ours, '6.xpos=X'), theirs: vi(...theirs, '6.xpos=X') });
  });
});

describe('words', () => {
  const compound = (...changes) => edited(vi(...changes), '2', { type: 'merge' });

  test.each([
    ['a join', '2', { type: 'merge' }],
    ['an insertion', '1', { type: 'insert', form: 'đã' }],
    ['a deletion', '1', { type: 'delete' }],
    ['a split', '3', { type: 'split', offset: 1 }],
    ['a multiword token', '3', { type: 'makeToken' }],
    ['a new sentence', '4', { type: 'splitSentence' }],
  ])('%s does not collide with a value on another word', (_, id, edit) => {
    const change = edit.type === 'splitSentence' ? '4.xpos=E' : '5.deprel=obl:comp';
    expectMerge(vi(), edited(vi(), id, edit), vi(change), edited(vi(change), id, edit));
  });

  test("a new label follows its head into the head's main part", () => {
    const split = (text: string) => edited(text, '2', { type: 'split', offset: 2 });
    expectMerge(compound(), split(compound()), compound('5.deprel=obl:comp'), split(compound('5.deprel=obl:comp')));
  });

  test('a move between two words that the other side has joined collides with its new label', () => {
    const sides = sidesIn(merged(vi(), vi('5.head=3'), compound('5.deprel=obl:comp')));
    expect(sides).toEqual({ ours: compound(), theirs: compound('5.deprel=obl:comp') });
  });

  test('a gloss never lands on a part of its word, nor a head on a deleted word', () => {
    expectConflict(vi(), edited(vi(), '3', { type: 'split', offset: 1 }), vi('3.misc=Gloss=rice'));
    expectConflict(vi(), edited(vi(), '3', { type: 'delete' }), vi('5.head=3'));
  });

  test('two words that are inserted in one place collide', () => {
    const inserted = (form: string) => edited(vi(), '1', { type: 'insert', form });
    expectConflict(vi(), inserted('đã'), inserted('sẽ'));
  });

  test('a broken sentence stays whole on both sides', () => expectConflict(vi(), vi('1.head=9'), vi('5.xpos=Nc')));
});

describe('sentences', () => {
  test('an edit follows its sentence when that moves, is renumbered or is joined', () => {
    expectMerge(vi() + ko(), ko() + vi(), vi('3.xpos=Nc') + ko(), ko() + vi('3.xpos=Nc'));
    const renumbered = (...changes) => other('v1') + vi(['v1', 'v2'], ...changes);
    expectMerge(vi(), renumbered(), vi('3.xpos=Nc'), renumbered('3.xpos=Nc'));
    const joined = (text: string) => edited(text, '1', { type: 'joinSentences' });
    const glossed = vi() + vi(['v1', 'v2'], '3.misc=Gloss=rice');
    expectMerge(two(), joined(two()), glossed, joined(glossed));
  });

  test('repeated sentences without ids are told apart by their place', () => {
    const [a, b, tagged] = [vi(), ko(), vi('3.xpos=Nc')].map(unnamed);
    expectMerge(a + b + a, b + a, a + b + tagged, b + tagged);
    expectMerge(a + a, tagged + a, a + unnamed(vi('1.xpos=P')), tagged + unnamed(vi('1.xpos=P')));
  });

  test('both halves of a split sentence are inside its conflict', () => {
    expectConflict(vi(), edited(vi(), '4', { type: 'splitSentence' }), vi('5.head=3'));
  });

  test('what is left of a split sentence is inside its conflict', () => {
    const [, rest] = splitBlocks(edited(vi(), '4', { type: 'splitSentence' })).map(({ text }) => text);
    expectConflict(vi(), rest, vi('1.xpos=P'));
    expectConflict(unnamed(vi()), unnamed(rest), unnamed(vi('1.xpos=P')));
  });

  test('two splits of one sentence collide, and no side gets an id twice', () => {
    const split = (id: string) => edited(vi(), id, { type: 'splitSentence' });
    for (const [first, second] of ['34', '35', '45', '24']) expectConflict(vi(), split(first), split(second));
  });

  test('an id that the sides have given to different sentences collides', () => {
    expectConflict(vi(), vi() + other('new'), vi() + en([/sent_id = .*/, 'sent_id = new']));
    expectConflict(vi(), vi(['v1', 'new']), vi() + other('new'));
  });

  test('a deleted sentence collides with an edit, and leaves the next sentence out of it', () => {
    expectConflict(vi() + ko(), ko(), vi('3.xpos=Nc') + ko());
    expect(splitBlocks(merged(vi() + ko(), ko(), vi('3.xpos=Nc') + ko()))[1].text).toBe(ko());
  });

  test('without a base, only what a side has not annotated is filled', () => {
    expectMerge('', formsOnly(en()), en(), en());
    expectConflict('', vi('3.misc=Gloss=rice'), vi());
  });
});

describe('files', () => {
  const crlf = (text: string) => text.replaceAll('\n', '\r\n');

  test('line ends, a byte order mark and blank lines are changes like any other', () => {
    const result = `\ufeff${crlf(`${vi('3.xpos=Nc', '1.xpos=P')}\n${ko()}`)}`;
    expectMerge(vi() + ko(), `\ufeff${crlf(vi('3.xpos=Nc') + ko())}`, `${vi('1.xpos=P')}\n${ko()}`, result);
  });

  test('a last sentence without its blank line gets one only if another follows', () => {
    const open = (text: string) => text.trimEnd();
    expectMerge(open(vi()), open(vi('1.xpos=P')), open(vi('3.xpos=Nc')), open(vi('1.xpos=P', '3.xpos=Nc')));
    expectMerge(open(vi()), open(vi('1.xpos=P')), vi() + ko(), vi('1.xpos=P') + ko());
  });

  test('extra columns merge, but not with a change of the columns', () => {
    const header = '# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC NE\n';
    const plus = (name: string, ...changes) =>
      header + vi(...changes).replace(/^\d.*/gm, (row) => `${row}\t${row[0] === '1' ? name : '*'}`);
    expectMerge(plus('*'), plus('PER'), plus('*', '1.xpos=P'), plus('PER', '1.xpos=P'));
    expectConflict(vi(), plus('*'), vi() + ko());
  });

  test('dismissed hints merge as a set', () => {
    const list = (...keys: string[]) => formatDismissals(new Map(keys.map((key) => [key, `note ${key}`])));
    expect(mergeDismissals({ base: list('a', 'b'), ours: list('a', 'c'), theirs: list('a', 'b', 'd') }, '')).toBe(
      list('a', 'c', 'd'),
    );
    expect(formatDismissals(parseDismissals(`<<<<<<< a\n${list('a')}=======\n${list('b')}>>>>>>> b\n`, ''))).toBe(
      list('a', 'b'),
    );
  });
});
