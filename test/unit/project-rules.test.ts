import { expect, test } from 'vitest';
import { collectGuidelines } from '../../server/src/rules/project-rules';
import { ParserTasks } from '../../server/src/service/parsing/parser-tasks';
import { STANDARD_LAYOUT } from '../../server/src/conllu/columns';
import { bundledModel, fixed, formsOnly, ko, problemsIn, rulesIn, withoutTree } from '../support/fixtures';

const settingsOf = (text: string, more = {}) => ({
  guidelines: collectGuidelines([{ path: 'ours.grs', text }], () => ({ path: 'a.lex', text: 'form\n벌써' })),
  ...more,
});

const RULES = String.raw`
  % error: A word with an object particle
  % is an object.
  rule object_particle {
    pattern { e: H -[^obj|conj|root]-> X; X [xpos=/.*\+JKO/] }
    commands { e.label = obj }
  }
  package style {
    % warning: A verb needs a subject.
    rule subject { pattern { V [upos=VERB] } without { V -[nsubj]-> * } }
  }
  % This comment makes no check.
  rule other { pattern { X [upos] } }
  % error: Nor does one that stands apart.

  rule apart { pattern { X [upos] } }`;
const wrong = ko('3.deprel=obl');

test('a rule with a comment above it is a check, at the label of its edge or at its first word', () => {
  expect(problemsIn(ko(), settingsOf(RULES))).toEqual([]);
  expect(problemsIn(ko('3.deprel=obl', '1.deprel=obl'), settingsOf(RULES))).toMatchObject([
    {
      rule: 'object_particle',
      severity: 'error',
      line: 4,
      on: 'obl',
      message: 'A word with an object particle is an object.',
    },
    { rule: 'subject', severity: 'warning', line: 5, on: '끝냈다' },
  ]);
});

test('it takes a severity, and can be ignored in one sentence', () => {
  const withSeverity = (severity) => problemsIn(wrong, settingsOf(RULES, { rules: { object_particle: severity } }));
  expect(withSeverity('info')).toMatchObject([{ severity: 'info' }]);
  expect(withSeverity('off')).toEqual([]);
  expect(rulesIn(`# headway_ignore = object_particle\n${wrong}`, settingsOf(RULES))).toEqual([]);
});

test('it says nothing about what is not annotated yet', () =>
  expect(rulesIn(ko('3.deprel=_', '1.head=_', '1.deprel=_'), settingsOf(RULES))).toEqual(['unannotated']));

test('its fix is safe only where the project says so', () => {
  expect(fixed(wrong, false, settingsOf(RULES))).toBe(wrong);
  expect(fixed(wrong, true, settingsOf(RULES))).toBe(ko());
  expect(fixed(wrong, false, settingsOf(RULES, { safeFixes: ['object_particle'] }))).toBe(ko());
});

test('fixes that move words are made one after another, and one that mends nothing is only offered', () => {
  const rule = (commands: string) =>
    settingsOf(`% error: No nouns.\nrule r { pattern { X [upos=NOUN] } commands { ${commands} } }`);
  expect(fixed(ko(), true, rule('del_node X'))).toMatch(/= 벌써 끝냈다\.\n1\t벌써\t.*\t2\tadvmod/);
  expect(fixed(ko(), true, rule('X.lemma = X.lemma + a'))).toBe(ko());
});

test('a rule can read a lexicon', () => {
  const settings = settingsOf('% info: Rare.\nrule rare (lex from "a.lex") { pattern { X [form=lex.form] } }');
  expect(problemsIn(ko(), structuredClone(settings))).toMatchObject([{ rule: 'rare', on: '벌써' }]);
});

test('a rule with no end of matches, or of tries, is stopped', () => {
  const rows = Array.from(
    { length: 200 },
    (_, i) => `${i + 1}\t말\t말\tNOUN\tNNG\t_\t${i}\t${i ? 'nmod' : 'root'}\t_\t_\n`,
  );
  const found = (more: string) =>
    problemsIn(
      `${rows.join('')}\n`,
      settingsOf(`% error: E\nrule r { pattern { A []; B []; C []; D []; E []; F [] } ${more} }`),
    ).filter(({ rule }) => rule === 'r');
  expect(found('')).toMatchObject([{ message: 'E' }]);
  expect(found('with { F [upos=VERB] }')).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('too long') },
  ]);
});

test.each([
  ['with its tags', withoutTree(ko())],
  ['from its forms', formsOnly(ko())],
])('suggestions obey a rule that is an error, and name it: a sentence %s', (_, text) => {
  const rule = (severity: string) =>
    settingsOf(`% ${severity}: Ours.\nrule ours { pattern { e: V -[^dislocated]-> X; X [form="숙제를"] } }`);
  const arcsWith = (settings) => {
    const job = { model: 'ko-ksl', settings: { language: 'ko', ...settings }, columns: STANDARD_LAYOUT.names };
    return new ParserTasks(bundledModel)
      .suggest(job, [text])[0]
      .arcs.map(({ label, overruledBy }) => [label, overruledBy]);
  };
  const free = arcsWith({});
  expect(free[2]).toEqual(['obj', undefined]);
  expect(arcsWith(rule('warning'))).toEqual(free);
  expect(arcsWith(rule('error'))).toEqual(free.with(2, ['dislocated', 'ours']));
});
