/** The order of a package's rules, comments, and what follows a changed word. */
import { describe, expect, test } from 'vitest';
import { ko, vi } from '../support/fixtures';
import { once, rewrittenBlocks, rulesOf } from '../support/rewriting';

const after = (text: string, rules: string) => rewrittenBlocks(text, rulesOf(rules))[0].after;

describe('of two rules that compete', () => {
  const rule = (label: string) => `rule ${label} { pattern { e: V -[obj]-> O } commands { e.label = ${label} } }`;
  const rules = `package p { ${rule('obl')} ${rule('iobj')} }`;

  test("a package's last wins", () => expect(after(vi(), `${rules} strat main { Onf(p) }`)).toBe(vi('3.deprel=iobj')));
  test("Alt's first wins", () =>
    expect(after(vi(), `${rules} strat main { Onf(Alt(p.obl, p.iobj)) }`)).toBe(vi('3.deprel=obl')));
});

test('tags that are joined by + need quotes', () => {
  expect(() => rulesOf(once('X [upos=NOUN]', 'X.xpos = NNG+JKO'))).toThrow('Write "NNG+JKO"');
  expect(after(ko(), once('X [upos=ADV]', 'X.xpos = "MAG+JX"'))).toBe(ko('2.xpos=MAG+JX'));
  expect(after(ko(), once('X [upos=ADV]', 'X.xpos = X.xpos + "+" + JX'))).toBe(ko('2.xpos=MAG+JX'));
});

test.each([
  ['meta.parallel_id = "pud/" + meta.sent_id', vi(['nhà.\n', 'nhà.\n# parallel_id = pud/v1\n'])],
  ['meta.sent_id = "news-" + meta.sent_id[1:]', vi(['v1', 'news-1'])],
  [
    'meta.old_id = meta.sent_id; del_feat meta.sent_id',
    vi(['# sent_id = v1\n', ''], ['nhà.\n', 'nhà.\n# old_id = v1\n']),
  ],
])('a comment is written by %s', (commands, expected) =>
  expect(after(vi(), once('X [upos=VERB]', commands))).toBe(expected),
);

test.each([
  ['Align=1|SpaceAfter=No', 'Align=1|Gloss=a|SpaceAfter=No'],
  ['SpaceAfter=No|Translit=b|LTranslit=c', 'Gloss=a|SpaceAfter=No|Translit=b|LTranslit=c'],
  ['SpaceAfter=No|Align=1', 'SpaceAfter=No|Align=1|Gloss=a'],
])('a new MISC key joins %s as %s', (before, expected) =>
  expect(after(vi(`5.misc=${before}`), once('X [form=nhà]', 'X.Gloss = a'))).toBe(vi(`5.misc=${expected}`)),
);

describe('a transliteration', () => {
  const spelt = (...changes) => ko('3.misc=Translit=.sug.je.reul|LTranslit=.sug.je+.reul', ...changes);
  const comment = (word: string) => [
    '다.\n',
    `다.\n# translit = .dong.saeng.eun .beol.sseo ${word} .ggeut.naess.da.\n`,
  ];

  test('follows the form, and so does that of the text', () =>
    expect(after(spelt(comment('.sug.je.reul')), once('X [form=숙제를]', 'X.form = 과제를'))).toBe(
      spelt(
        comment('.gwa.je.reul'),
        ['숙제를 끝', '과제를 끝'],
        '3.form=과제를',
        '3.misc=Translit=.gwa.je.reul|LTranslit=.sug.je+.reul',
      ),
    ));

  test('follows the lemma', () =>
    expect(after(spelt(), once('X [form=숙제를]', 'X.lemma = 숙제'))).toBe(
      spelt('3.lemma=숙제', '3.misc=Translit=.sug.je.reul|LTranslit=.sug.je'),
    ));

  test('of another scheme stays', () =>
    expect(after(ko('3.misc=LTranslit=sukche'), once('X [form=숙제를]', 'X.lemma = 숙제'))).toBe(
      ko('3.lemma=숙제', '3.misc=LTranslit=sukche'),
    ));
});

test('a comment that stands twice is not renamed, since one value would be lost', () => {
  const text = vi(['nhà.\n', 'nhà.\n# note = a\n# note = b\n']);
  const rules = rulesOf(once('meta.note', 'meta.comment = meta.note; del_feat meta.note'));
  expect(rewrittenBlocks(text, rules)[0]).toMatchObject({
    after: text,
    refusal: expect.stringContaining('more than once'),
  });
});
