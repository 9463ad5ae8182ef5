import { describe, expect, test } from 'vitest';
import { en, ko, vi } from '../support/fixtures';
import { once, rewrittenBlocks, rulesOf } from '../support/rewriting';

const block = (text: string, rules: string, options = {}) => rewrittenBlocks(text, rulesOf(rules), options)[0];
const after = (text: string, rules: string, options = {}) => {
  const { after: result, refusal } = block(text, rules, options);
  expect(refusal).toBeUndefined();
  return result;
};
/** The text, and each row's id, form, head, DEPS and MISC. */
const outline = (text: string) =>
  text
    .split('\n')
    .slice(1, -2)
    .map((line) =>
      line
        .replace(/^(\S+\t[^\t]+)(?:\t[^\t]+){4}(\t\S+)\t\S+/, '$1$2')
        .replace(/(\t_)+$/, '')
        .replaceAll('\t', ' '),
    );

describe('commands', () => {
  test.each([
    ['X [form=cơm]', 'X.Case = Acc; X.Gloss = "cooked rice"', ['3.feats=Case=Acc', '3.misc=Gloss=cooked rice']],
    ['X [form=cơm]', 'X.Number__psor = Plur; X.__MISC__Case = Acc', ['3.feats=Number[psor]=Plur', '3.misc=Case=Acc']],
    ['X [form=cơm]; V -> X', 'X.lemma = V.lemma[-1:] + "+" + X.form[:2] + X.upos[1:-2]', ['3.lemma=n+cơO']],
    ['X [form=cơm]', 'X.Ref = meta.sent_id; del_feat X.xpos', ['3.misc=Ref=v1', '3.xpos=_']],
    ['X [form=cơm]', 'X.Todo = 1; del_feat X.Todo; X.deprel = iobj', ['3.deprel=iobj']],
    ['e: V -[obl]-> X', 'e.2 = loc', ['5.deprel=obl:loc']],
    ['e: V -[obl]-> X; V -[obj]-> O', 'del_edge e; add_edge O -[1=nmod, 2=e.1]-> X', ['5.head=3', '5.deprel=nmod:obl']],
    [
      'e: V -[obl]-> X; V -[obj]-> O',
      'e.level = 1; add_edge f: O -> X; f.label = e.label; del_feat f.level; del_edge e',
      ['5.head=3'],
    ],
    ['V -[obl]-> X', 'del_edge V -[obl]-> X; add_edge V -[nmod]-> X; add_edge V -[nmod]-> X', ['5.deprel=nmod']],
    ['V -[obj]-> O', 'shift_out V =[obl|punct]=> O', ['5.head=3', '6.head=3']],
    ['V -[obj]-> O', 'shift_out V =[^1=nsubj|punct]=> O', ['5.head=3']],
    [
      'e: X -[case]-> P',
      'del_edge e; shift_in X ==> P; add_edge P -[obj]-> X',
      ['4.head=2', '4.deprel=obl', '5.head=4', '5.deprel=obj'],
    ],
    ['V -[nsubj]-> S', 'add_edge V -[E:nsubj:x]-> S', ['1.deps=2:nsubj:x']],
  ])('%s: %s', (pattern, commands, changes) => expect(after(vi(), once(pattern, commands))).toBe(vi(...changes)));

  test('append and prepend features', () => {
    const before = vi('3.misc=Gloss=rice|Note=a', '2.misc=Gloss=eat', '3.feats=Case=Acc');
    const pattern = 'V -[obj]-> O';
    expect(after(before, once(pattern, 'append_feats "_" O ==> V'))).toContain(
      'V\tCase=Acc\t0\troot\t_\tGloss=eat_rice|Note=a\n',
    );
    expect(after(before, once(pattern, 'prepend_feats O =[re"G.*"]=> V'))).toContain(
      'V\t_\t0\troot\t_\tGloss=riceeat\n',
    );
  });

  test('the style says whether @ and / start parts of the label', () => {
    const rules = once('e: V -[2=obj]-> O', 'e.deep = y');
    expect(after(vi('3.deprel=comp:obj@x'), rules, { style: 'sud' })).toBe(vi('3.deprel=comp:obj@y'));
    const morphs = once('e: V -[1=comp, 2=obj, type=m]-> X', 'e.label = mod/m; e.deep = x');
    expect(after(vi('3.deprel=comp:obj/m'), morphs, { style: 'sud' })).toBe(vi('3.deprel=mod@x/m'));
    expect(after(vi('3.deprel=comp:obj@x'), rules)).toBe(vi('3.deprel=comp:obj@x'));
  });
});

describe('ids, DEPS, ranges and the text stay true', () => {
  test.each([
    [
      once('X [form=We]', 'del_node X'),
      [
        "# text = don't sing.",
        "1-2 don't",
        '1 do 3 3:aux',
        "2 n't 3 3:advmod",
        '3 sing 0 0:root SpaceAfter=No',
        '4 . 3 3:punct',
      ],
    ],
    [
      once('X [form=do]', 'del_node X'),
      [
        "# text = We n't sing.",
        '1 We 3 3:nsubj|3:nsubj:xsubj',
        "2 n't 3 3:advmod",
        '3 sing 0 0:root SpaceAfter=No',
        '4 . 3 3:punct',
      ],
    ],
    [
      once('X [form=We]; Y [lemma=not]', 'unorder X; insert X :> Y; X.form = we'),
      [
        "# text = don't we sing.",
        "1-2 don't",
        '1 do 4 4:aux',
        "2 n't 4 4:advmod",
        '3 we 4 4:nsubj|4:nsubj:xsubj',
        '4 sing 0 0:root SpaceAfter=No',
        '5 . 4 4:punct',
      ],
    ],
    [
      once(
        'X [form=We]; V [upos=VERB]',
        'add_node E :> X; E.wordform = __EMPTY__; add_edge V -[E:conj]-> E; add_edge E -[E:obj]-> X',
      ),
      [
        "# text = We don't sing.",
        '1 We 4 1.1:obj|4:nsubj|4:nsubj:xsubj',
        '1.1 _ _ 4:conj',
        "2-3 don't",
        '2 do 4 4:aux',
        "3 n't 4 4:advmod",
        '4 sing 0 0:root SpaceAfter=No',
        '5 . 4 4:punct',
      ],
    ],
    [
      once('X [form=do]; X < Y', 'X.textform = X.form; Y.textform = Y.form'),
      [
        "# text = We don't sing.",
        '1 We 4 4:nsubj|4:nsubj:xsubj',
        '2 do 4 4:aux SpaceAfter=No',
        "3 n't 4 4:advmod",
        '4 sing 0 0:root SpaceAfter=No',
        '5 . 4 4:punct',
      ],
    ],
  ])('%s', (rules, expected) => expect(outline(after(en(), rules))).toEqual(expected));

  test('textform makes a multiword token', () => {
    const result = after(vi(), once('X [form=ở]; X < Y', 'X.textform = X.form + Y.form; Y.textform = "_"'));
    expect(outline(result).filter((line) => line.includes('nhà'))).toEqual([
      '# text = Tôi ăn cơm ởnhà.',
      '4-5 ởnhà _ _ SpaceAfter=No',
      '5 nhà 2',
    ]);
  });

  test('decomposed letters match, and keep their bytes where no command touches them', () => {
    const before = vi('3.misc=Note=cơm').normalize('NFD').replaceAll('\n', '\r\n');
    expect(after(before, once('X [form="cơm"]', 'X.Seen = Yes'))).toBe(before.replace(/Note=.*/, '$&|Seen=Yes'));
  });

  test('an unfinished sentence can be rewritten', () =>
    expect(after(ko('1.head=_'), once('X [upos=ADV]', 'X.xpos = MAJ'))).toBe(ko('1.head=_', '2.xpos=MAJ')));
});

test.each([
  ['V -[obj]-> O; V -[obl]-> X', 'add_edge O -[nmod]-> X', '"nhà" would have 2 heads'],
  ['e: V -[obj]-> O', 'del_edge e', '"cơm" would have no head'],
  ['e: V -[obl]-> X; X -> P', 'del_edge e; add_edge P -[obj]-> X', 'cycle'],
  ['A -[root]-> V; e: V -[obj]-> O', 'del_edge e; add_edge A -[root]-> O', 'several roots'],
  ['e: V -[obj]-> O', 'e.level = 1', '"1=obj,level=1"'],
  ['e: V -[obj]-> O', 'e.label = "a b"', 'cannot hold'],
  ['V -[obj]-> O', 'add_node N; N.form = a; add_edge V -[dep]-> N', 'no place'],
  ['V -[obj]-> O', 'add_node N :> O; add_edge V -[dep]-> N', 'no form'],
  ['V -[obj]-> O', 'O.Note = "a|b"', 'cannot contain |'],
  ['V -[obj]-> O', 'O.upos = "A B"', 'whitespace'],
  ['V -[obj]-> O', 'O.lemma = "a\tb"', 'whitespace'],
  ['V -[obj]-> O', 'O.Case = V.Case', 'V.Case has no value'],
  ['V -[obj]-> O', 'del_node O; O.Case = Acc', 'O is used after'],
  ['X [!upos]', 'X.upos = X', 'Add [upos]'],
])('the sentence is left alone, and named with its rule: %s: %s', (pattern, commands, cause) => {
  const { after: result, refusal } = block(vi(), once(pattern, commands));
  expect(result).toBe(vi());
  expect(refusal).toContain('v1 was not changed by the rule r.');
  expect(refusal).toContain(cause);
});

describe('strategies', () => {
  const rules = `
    package p {
      rule a-b { pattern { X [form=cơm, !S] } commands { X.S = b } }
      rule b-c { pattern { X [S=b] } commands { X.S = c } }
      package inner { rule c-d { pattern { X [S=c] } commands { X.S = d } } strat all { Seq(Onf(p), c-d,) } }
    }
    rule a-x { pattern { X [form=cơm, !S] } commands { X.S = x } }
    rule nouns { pattern { X [upos=NOUN, !N] } commands { X.N = Yes } }
    rule cut { pattern { e: V -[obj]-> O } commands { del_edge e } }
    rule idle { pattern { V -[obj]-> O } commands { add_edge V -[obj]-> O } }
    rule same { pattern { X [upos=NOUN] } commands { X.upos = NOUN } }
    rule longer { pattern { X [upos=VERB] } commands { X.lemma = X.lemma + a } }
    rule more { pattern { X [upos=VERB] } commands { add_node Y :> X } }
    strat again { Try(Seq(Pick(p), again)) }
    strat self { Seq(self) }`;

  test.each([
    ['p', 'b'],
    ['Onf(p)', 'c'],
    ['Iter(p)', 'c'],
    ['p.inner.all', 'd'],
    ['again', 'c'],
    ['Onf(Seq(Onf(p), Try(idle)))', 'c'],
    ['Pick(Alt(p.b-c, a-x, p.a-b))', 'x'],
    ['Seq(Alt(a-x, p.a-b), p.b-c)', 'c'],
    ['If(p.b-c, p.a-b, a-x)', 'x'],
    ['If(a-x, p.a-b, Empty)', 'b'],
    ['Seq(a-x, p.b-c)', undefined],
    ['Seq(Try(p.b-c), Onf(idle), a-x)', 'x'],
  ])('%s', (strat, value) => expect(/S=(\w)/.exec(after(vi(), rules, { strat }))?.[1]).toBe(value));

  test('count each application', () =>
    expect(block(vi(), rules, { strat: 'Seq(Iter(nouns), p)' }).rules).toEqual(['nouns', 'nouns', 'p.a-b']));

  test('with several results change nothing', () =>
    expect(block(vi(), rules, { strat: 'nouns' }).refusal).toContain('several results'));

  test('blame the rule that broke the tree, not the last', () =>
    expect(block(vi(), rules, { strat: 'Seq(a-x, cut, Onf(nouns))' }).refusal).toContain('the rule cut.'));

  test.each([
    ['Onf(same)', 'The rule same never ends'],
    ['Iter(same)', 'The rule same never ends'],
    ['Seq(Onf(nouns), Onf(longer))', 'The rule longer never ends'],
    ['Onf(more)', 'The rule more never ends'],
    ['Iter(more)', 'The rule more never ends'],
    ['self', 'self calls itself'],
  ])('stop at the loop in %s', (strat, message) => expect(() => block(vi(), rules, { strat })).toThrow(message));
});

describe('lexicons', () => {
  const lexicon = 'verb\tobject\tgloss\n% a comment\n\năn\tcơm\tdine\năn\tnhà\tx\nở\tcơm\ty\n';
  const rule = (request: string) =>
    `rule r (lex from "a.lex") { ${request} commands { V.Gloss = lex.gloss } } strat main { r }`;
  const rewritten = (request: string) => rewrittenBlocks(vi(), rulesOf(rule(request), { 'a.lex': lexicon }))[0];

  test('want all values in one entry', () => {
    expect(rewritten('pattern { V [lemma=lex.verb]; V -[obj]-> O; O.form = lex.object }').after).toBe(
      vi('2.misc=Gloss=dine'),
    );
    expect(rewritten('pattern { V [lemma=lex.verb]; N -[case]-> V; N [form=lex.object] }').after).toBe(vi());
  });

  test('narrow within a filter, and not beyond it', () => {
    expect(rewritten('pattern { V [lemma=lex.verb] } without { V -> O; O [form=lex.object] }').after).toBe(
      vi('4.misc=Gloss=y'),
    );
    expect(rewritten('pattern { V [lemma=lex.verb] } with { V -[obj]-> O; O [form=lex.object] }').refusal).toContain(
      'several values: dine, x',
    );
  });
});

test('include pastes a file, and import makes a package of it', () => {
  const others = { 'lib.grs': once('X [form=cơm]', 'X.Case = Acc') };
  for (const text of ['include "lib.grs"', 'import "lib.grs" strat main { lib.main }'])
    expect(rewrittenBlocks(vi(), rulesOf(text, others))[0].after).toBe(vi('3.feats=Case=Acc'));
});

test.each([
  ['rule r {\n pattern { X [] }\n commands { Y.upos = X } }', /^main.grs:3: The pattern has no node.*▶Y.upos/],
  [once('X []', 'explode X'), /Expected .*add_edge.*▶explode/],
  [once('X []', 'add_node X'), /taken.*▶X/],
  [once('X []', 'X.__id__ = 2'), /cannot be changed/],
  [once('X [form=lex.form]', ''), /no lexicon.*▶lex/],
  ['rule r { pattern { X [form<>l.a] } }\n#BEGIN l\na\nb\n#END', /without block/],
  ['rule r { pattern { X [form=l.b] } }\n#BEGIN l\na\nb\n#END', /only these columns: a/],
  ['rule r { pattern { X [form=l.a] } }\n#BEGIN l\na\tb\nc\n#END', /^main.grs:4: .*as its first \(2\)/],
  ['strat main { Onf(nothing) }', /No rule, package or strategy.*▶nothing/],
  ['strat main { If(a, b) }', /must be 3/],
  ['rule r { } rule r { }', /taken/],
  ['package p { rule r { }', /Expected \}/],
  ['include "main.grs"', /includes itself/],
  ['import "gone.grs"', /^main.grs:1: cannot read gone.grs/],
  ['features { cat: n }', /Expected rule, strat/],
])('a faulty rule file is refused at the spot: %s', (text, message) =>
  expect(() => rulesOf(text, { 'main.grs': text })).toThrow(message),
);
