import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { exampleText, SAMPLES } from '../../scripts/generate/rule-examples';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { readLayout } from '../../server/src/conllu/columns';
import { applyEdits } from '../../server/src/conllu/edits';
import { readSentence } from '../../server/src/conllu/sentence';
import { RULES } from '../../server/src/rules/catalogue';
import { checkBlock } from '../../server/src/rules/check-sentence';
import { isTree, readHeads } from '../../server/src/tree/heads';
import { damagedText, randomTree } from '../support/arbitraries';
import { en, fixed, ko, optionsFor, rulesIn, two, vi } from '../support/fixtures';

const problemsWithFixes = (text: string, settings = {}) =>
  splitBlocks(text).flatMap((block) =>
    checkBlock(block, readLayout(text), optionsFor(text, settings), { newSentenceId: () => 'new' }).problems.map(
      (problem) => ({ ...problem, block }),
    ),
  );

describe('safe fixes', () => {
  const quoted = (text: string) => text.replace(/[^\t\n]+/g, (cell) => `"${cell.replaceAll('"', '""')}"`);

  test.each([
    ['CR LF', two().replaceAll('\n', '\r\n'), two()],
    ['CR', two().replaceAll('\n', '\r'), two()],
    ['CR CR LF', two().replaceAll('\n', '\r\r\n'), two()],
    ['a blank line after every line', two().replaceAll('\n', '\n\n'), two()],
    ['stray blank lines', `\n\n${two(['\n\n', '\n \n\n'])}\n`, two()],
    ['no blank line between sentences', two(['\n\n', '\n']), two()],
    ['no line end at all', two().trimEnd(), two()],
    ['NFD', ko().normalize('NFD'), ko()],
    ['empty cells', two().replaceAll('\t_', '\t'), two()],
    ['padded cells', vi().replaceAll('\t', ' \t '), vi()],
    ['trailing tabs', vi().replace(/^\d.*/gm, '$&\t\t'), vi()],
    ['indented lines', vi().replace(/^./gm, '  $&'), vi()],
    ['single spaces for tabs', ko().replaceAll('\t', ' '), ko()],
    ['every cell quoted', quoted(two()), two()],
    ['a quoted list of features', en('1.feats="PronType=Int,Rel"'), en('1.feats=PronType=Int,Rel')],
    ['letter case', en('1.upos=pron', '1.feats=prontype=prs', '5.deprel=PUNCT', '4.misc=spaceafter=no'), en()],
    ['order of features', en('2.feats=VerbForm=Fin|Mood=Ind'), en()],
    ['version 1 labels', en('3.deprel=neg', '3.deps=4:neg'), en()],
    ['a missing text', ko(['# text = 동생은 벌써 숙제를 끝냈다.\n', '']), ko()],
    ['missing ids', two().replace(/# sent_id.*\n/g, ''), two(['v1', 'news-1'], ['v2', 'news-2'])],
    ['an id that is taken', two(['# sent_id = v1\n', ''], ['v2', 'news-1']), two(['v1', 'news-2'], ['v2', 'news-1'])],
    ['a gap in the numbering', en().replace(/\b4\b/g, '6').replace('\n5\t', '\n7\t'), en()],
  ])('%s', (_, before, after) => {
    expect(fixed(before)).toBe(after);
  });

  test.each([
    ['a title', `My corpus\n${vi()}`],
    ['a missing column', vi(['cơm\tcơm', 'cơm'])],
    ['a gap where a head was', vi().replace(/^5\t.*\n/m, '')],
    ['a misspelled label', vi('3.deprel=ojb')],
    ['a form that differs from the text', vi('3.form=phở')],
    ['a missing form', vi('3.form=')],
    ['a form that is in quotes itself', vi('3.form="cơm"', [' cơm ', ' "cơm" '])],
    ['the analysis', ko('2.upos=NOUN')],
  ])('leave alone: %s', (_, text) => {
    expect(fixed(text)).toBe(text);
  });

  test('skip a rule that is switched off', () => {
    expect(fixed(vi('3.deprel=dobj'), false, { rules: { 'unknown-udeprel': 'off' } })).toBe(vi('3.deprel=dobj'));
  });
});

describe('unsafe fixes', () => {
  test.each([
    [ko('2.upos=NOUN', '2.xpos=NNG'), ko('2.upos=NOUN', '2.xpos=NNG', '2.deprel=obl')],
    [ko('1.head=2', '1.deprel=det:poss'), ko('1.head=2', '1.deprel=nmod:poss')],
    [
      ko('1.head=3', '1.deprel=conj', '2.head=3', '2.deprel=conj'),
      ko('1.deprel=obj', '2.head=1', '2.deprel=conj', '3.head=1', '3.deprel=conj'),
    ],
    [vi('6.head=1'), vi()],
    [
      vi('5.form=nhà_ăn', '5.lemma=nhà_ăn', ['ở nhà', 'ở nhà_ăn']),
      vi('5.form=nhà ăn', '5.lemma=nhà ăn', ['ở nhà', 'ở nhà ăn']),
    ],
  ])('%#', (before, after) => {
    expect(fixed(before, true)).toBe(after);
  });

  test('keep a tree a tree, and leave no right-headed phrase', () => {
    const labels = fc.array(fc.constantFrom('conj', 'flat', 'appos', 'punct', 'nmod', 'case', 'obl'), {
      minLength: 10,
      maxLength: 10,
    });
    fc.assert(
      fc.property(randomTree(), labels, (heads, drawn) => {
        const rows = heads.slice(1).map((head, i) => {
          const label = head === 0 ? 'root' : drawn[i];
          return [
            i + 1,
            label === 'punct' ? ',' : 'w',
            '_',
            label === 'punct' ? 'PUNCT' : 'NOUN',
            '_',
            '_',
            head,
            label,
            '_',
            '_',
          ].join('\t');
        });
        const result = fixed(`${rows.join('\n')}\n\n`, true);
        expect(isTree(readHeads(readSentence(result)))).toBe(true);
        expect(rulesIn(result).filter((rule) => rule.startsWith('right-to-left'))).toEqual([]);
        expect(fixed(result, true)).toBe(result);
      }),
    );
  });
});

test('the advice for a verb that is labelled aux names the lemmas that may be AUX', () => {
  const { message } = problemsWithFixes(ko('2.upos=VERB', '2.deprel=aux')).find(({ rule }) => rule === 'rel-upos-aux');
  expect(message).toContain('change the tag to AUX, if the lemma is one of these: 싶, 않, 이, 있, 하.');
});

test('the message about a value that the tag may not have lists those that it may', () => {
  const [{ message }] = problemsWithFixes(ko('4.feats=Mood=Int')).filter(({ rule }) =>
    rule.startsWith('feature-value'),
  );
  expect(message).toContain('Give 4 끝냈다 one of these values: Imp, Ind.');
});

test.each([
  ['!', '5 "!" is tagged PUNCT'],
  ['"', `5 '"' is tagged PUNCT`],
])('a message quotes the form %s', (form, start) => {
  const problems = problemsWithFixes(ko(`5.form=${form}`, '5.deprel=dep'));
  expect(problems.find(({ rule }) => rule === 'upos-rel-punct').message).toContain(start);
});

describe('ExtPos', () => {
  const problemIn = (text: string) => problemsWithFixes(text).find(({ rule }) => rule === 'fixed-without-extpos');

  test.each([vi('3.deprel=fixed'), ko('2.head=1', '2.deprel=fixed')])(
    'is not offered where the register refuses it, and the message says so (%#)',
    (text) =>
      expect(problemIn(text)).toMatchObject({
        fixes: [],
        message: expect.stringContaining('you can ignore this warning'),
      }),
  );

  test('is offered where the register has it', () => {
    const text = en('2.upos=ADP', '2.feats=_', '2.deprel=case', '2.deps=4:case', '3.head=2', '3.deprel=fixed');
    expect(problemIn(text).fixes).toMatchObject([{ title: 'Add ExtPos=ADP' }]);
  });
});

test.each(['4-1', '4,1'])('the id %s is mended to the empty node that DEPS names', (id) => {
  const withNode = (node: string) =>
    en('1.deps=4.1:nsubj', ['\n5\t', `\n${node}\tsing\tsing\tVERB\t_\t_\t_\t_\t4:conj\t_\n5\t`]);
  const fixes = problemsWithFixes(withNode(id)).flatMap((problem) => problem.fixes ?? []);
  expect(fixes.map(({ edits }) => applyEdits(withNode(id), edits))).toEqual([withNode('4.1')]);
});

test.each([...RULES].filter(([, rule]) => rule.example))(
  'the first fix for the example of %s remedies it',
  (id, { example }) => {
    const settings = { language: SAMPLES[example[0]].language };
    const own = (text: string) =>
      problemsWithFixes(text, settings).filter(
        ({ rule, condition }) => rule === id && condition !== 'tone-on-first-is-rare',
      );
    const before = own(exampleText(example));
    const fix = before[0]?.fixes?.[0];
    const after = fix ? own(applyEdits(before[0].block.text, fix.edits)) : before;
    expect(after.length < before.length).toBe(fix !== undefined);
    // A release relies on this, and does not ask those rules for fixes.
    if (RULES.get(id).level === 3) expect(fix?.safety).not.toBe('safe');
  },
);

test('sentences between stray conflict markers get no more blank lines', () => {
  const text = `<<<<<<< ours\n${vi()}${vi(['v1', 'v2'])}>>>>>>> theirs\n\n`;
  expect(fixed(text)).not.toContain('\n\n\n');
});

test('no input makes a rule or fix throw, and fixing is idempotent', () => {
  fc.assert(
    fc.property(damagedText, fc.constantFrom('ko', 'vi', 'en', 'ud'), fc.boolean(), (text, language, unsafe) => {
      for (const { block, fixes, message } of problemsWithFixes(text, { language })) {
        expect(message).not.toContain('undefined');
        for (const { edits } of fixes ?? []) applyEdits(block.text, edits);
      }
      const once = fixed(text, unsafe, { language });
      expect(fixed(once, unsafe, { language })).toBe(once);
    }),
  );
});
