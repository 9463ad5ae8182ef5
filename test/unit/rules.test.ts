import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { generatedFiles } from '../../scripts/generate/generated';
import { PROJECT_ROOT } from '../../scripts/paths';
import { exampleText, SAMPLES } from '../../scripts/generate/rule-examples';
import { LIMITS } from '../../server/src/conllu/limits';
import { RULES } from '../../server/src/rules/catalogue';
import { checkText } from '../../server/src/rules/check-files';
import { checkOptions } from '../../server/src/rules/options';
import { subtreeOf } from '../../server/src/tree/heads';
import { isBetween, TreeShape } from '../../server/src/tree/projectivity';
import { detectLanguage } from '../../server/src/languages/detect';
import { getLanguage, languageCodes } from '../../server/src/ud/language';
import { randomTree } from '../support/arbitraries';
import { en, formsOnly, ko, problemsIn, rulesIn, two, vi, withoutTree } from '../support/fixtures';

describe('the catalogue', () => {
  test.each(Object.entries(SAMPLES))('the sample %s is faultless', (_, { text, language }) => {
    expect(checkText(text, checkOptions({ language }))).toEqual([]);
  });

  test.each([...RULES].filter(([, rule]) => rule.example))('the example of %s breaks it', (id, { example }) => {
    const findings = checkText(exampleText(example), checkOptions({ language: SAMPLES[example[0]].language }));
    expect(findings.map(({ problem }) => problem.rule)).toContain(id);
  });

  test('only rules that no small text can show lack an example', () => {
    expect([...RULES].filter(([, rule]) => !rule.example).map(([id]) => id)).toEqual([
      'invalid-encoding',
      'limit-exceeded',
      'unknown-xpos',
      'invalid-feature-value',
      'unlikely-head',
      'unlikely-label',
      'unlikely-lemma',
      'unlikely-tag',
      'marked-for-review',
    ]);
  });

  test('the generated files are up to date (npm run generate)', () => {
    for (const [path, content] of Object.entries(generatedFiles()))
      expect(readFileSync(join(PROJECT_ROOT, path), 'utf8')).toBe(content);
  });

  test("every language's table loads", () => {
    expect(
      languageCodes()
        .map(getLanguage)
        .filter(({ labels }) => labels.has('nsubj')).length,
    ).toBeGreaterThan(250);
  });
});

describe('one cause gives one problem, on the guilty text', () => {
  test.each([
    [ko('3.head=1,4'), 'invalid-head', '1,4', /two heads/],
    [ko('3.head=9'), 'unknown-head', '9', /숙제를/],
    [ko('4.head=3'), 'non-tree', '3', /4 끝냈다 → 3 숙제를 → 4 끝냈다/],
    [ko('1.head=0'), 'multiple-roots', '0', /1 동생은 is a second root beside 4 끝냈다/],
    [ko('4.deprel=ccomp'), '0-is-not-root', 'ccomp', /must be root/],
    [ko('1.head=3', '1.deprel=nmod'), 'non-projective', '3', /3 숙제를 → 1 동생은 crosses the arc 4 끝냈다 → 2 벌써/],
    [ko('1.deprel=nsbuj'), 'unknown-udeprel', 'nsbuj', /Did you mean nsubj/],
    [ko('1.deprel=nsubj:nn'), 'unknown-deprel', 'nsubj:nn', /Korean/],
    [ko('1.upos=noun'), 'unknown-upos', 'noun', /NOUN/],
    [ko('4.deprel=ROOT'), 'invalid-deprel', 'ROOT', /root/],
    [ko('3.head=4 '), 'invalid-whitespace', '4 ', /HEAD/],
    [ko('3.head='), 'empty-column', '', /HEAD/],
    [ko('5.id=7'), 'word-id-sequence', '7', /Renumber/],
    [vi(['NOUN\tN', 'NOUN N']), 'number-of-columns', ' ', /spaces where it needs tabs/],
    [vi(['cơm\tcơm', 'cơm']), 'number-of-columns', '3\tcơm\tNOUN\tN\t_\t2\tobj\t_\t_', /9 columns/],
    [vi().replaceAll('\t', ';'), 'number-of-columns', '1;Tôi;tôi;PRON;Pro;_;2;nsubj;_;_', /CSV/],
    [vi(['\n4\t', '\n\n4\t']), 'extra-empty-line', '', /cuts a sentence/],
    [two(['\n\n', '\n']), 'missing-empty-line', '# sent_id = v2', /new sentence/],
    [two().replaceAll('\n', '\r\n'), 'non-unix-newline', '# sent_id = v1', /CR LF/],
    [`2026 corpus\n${vi()}`, 'invalid-line', '2026 corpus', /title/],
    [`My corpus\n\n${vi()}`, 'invalid-line', 'My corpus', /title/],
    [withoutTree(ko()), 'unannotated', '_', /5 of 5 words/],
    [formsOnly(vi()), 'unannotated', '_', /UPOS/],
  ])('%#', (text, rule, on, message) => {
    expect(problemsIn(text)).toMatchObject([{ rule, on, message: expect.stringMatching(message) }]);
  });

  test('a repeated row is explained as two heads', () => {
    const twice = vi(['4\tở', '3\tcơm\tcơm\tNOUN\tN\t_\t5\tnmod\t_\t_\n4\tở']);
    expect(problemsIn(twice)[0]).toMatchObject({
      rule: 'word-id-sequence',
      message: expect.stringContaining('two heads: 2 and 5'),
    });
  });

  test('a cycle links each member', () => {
    const [cycle] = problemsIn(ko('1.head=2', '2.head=3', '3.head=1'));
    expect(cycle.related.map(({ span }) => span.line)).toEqual([2, 3, 4]);
  });
});

test('a broken tree does not hide the other problems of its sentence', () => {
  expect(rulesIn(ko('4.head=3', '1.upos=NUON', '2.feats=x', ['# sent_id = k1\n', '']))).toEqual([
    'missing-sent-id',
    'unknown-upos',
    'invalid-feature',
    'non-tree',
  ]);
});

describe('configuration', () => {
  const crossing = ko('1.head=3', '1.deprel=nmod');

  test('raises a rule or switches it off', () => {
    expect(problemsIn(crossing)[0].severity).toBe('info');
    expect(problemsIn(crossing, { rules: { 'non-projective': 'error' } })[0].severity).toBe('error');
    expect(rulesIn(crossing, { rules: { 'non-projective': 'off' } })).toEqual([]);
  });

  test('a comment switches a rule off for its own sentence only', () => {
    const ignoring = crossing.replace('# text', '# headway_ignore = fixed-gap, non-projective\n# text');
    expect(problemsIn(ignoring + crossing.replace('k1', 'k2')).map(({ line }) => line)).toEqual([11]);
  });

  test('a level leaves out the rules above it', () => {
    expect([1, 2, 4].map((level) => rulesIn(ko('1.upos=NUON', '3.deprel=obj:x'), { level }).length)).toEqual([0, 1, 2]);
  });

  test("a project's own scheme replaces UD's labels and guidelines", () => {
    const labels = ['NP_SBJ', 'AP', 'NP_OBJ', 'VP'];
    const text = ko('1.deprel=NP_SBJ', '2.deprel=AP', '3.deprel=NP_OBJ', '4.deprel=VP', '5.deprel=VP');
    expect(rulesIn(text, { labels })).toEqual([]);
    expect(problemsIn(text.replace('NP_OBJ', 'NP_OJB'), { labels })).toMatchObject([
      { rule: 'unknown-deprel', message: expect.stringContaining('NP_OBJ') },
    ]);
  });
});

describe('rules that depend on the rest of the file', () => {
  test('PronType is expected only where features are in use', () => {
    expect(rulesIn(two())).toEqual([]);
    expect(rulesIn(vi() + vi(['v1', 'v2'], '1.feats=PronType=Prs'))).toEqual(['pron-det-without-prontype']);
  });

  test('a particle that contradicts its label is reported, unless the file does so throughout', () => {
    const odd = (i) => ko('3.deprel=nsubj', '1.deprel=dislocated', ['k1', `k${i}`]);
    expect(rulesIn(odd(1))).toEqual(['particle-relation']);
    expect(rulesIn(Array.from({ length: 12 }, (_, i) => odd(i)).join(''))).toEqual([]);
  });
});

describe('limits', () => {
  const chain = (count: number) =>
    `# sent_id = deep\n# text = ${'a '.repeat(count).trim()}\n${Array.from({ length: count }, (_, i) => `${i + 1}\ta\ta\tNOUN\t_\t_\t${i}\t${i ? 'nmod' : 'root'}\t_\t_\n`).join('')}\n`;

  test('the deepest tree that is allowed is checked', () => {
    expect(rulesIn(chain(LIMITS.linesToCheck - 3))).toEqual([]);
  });

  test('past a limit comes one refusal, and the next sentence is still checked', () => {
    expect(rulesIn(chain(LIMITS.linesToCheck) + en('5.upos=PUNKT'))).toEqual(['limit-exceeded', 'unknown-upos']);
    expect(rulesIn(vi(`3.misc=${'x'.repeat(LIMITS.lineLength)}`))).toEqual(['limit-exceeded']);
  });
});

test('projectivity agrees with its definition, and names an arc that really crosses', () => {
  fc.assert(
    fc.property(randomTree(), (heads) => {
      const shape = new TreeShape(heads);
      for (let word = 1; word < heads.length; word++) {
        const below = subtreeOf(heads, heads[word]);
        const expected = heads.some((_, other) => isBetween(other, word, heads[word]) && !below.has(other));
        expect(shape.isNonProjective(word)).toBe(expected);
        if (!expected) continue;
        const other = shape.crossedBy(word);
        expect([other, heads[other]].map((end) => isBetween(end, word, heads[word]))).toEqual([true, false]);
      }
    }),
  );
});

test.each([
  ['data/cs_pdt-ud-train.conllu', en(), 'cs'],
  ['en_ewt/dev.conllu', en(), 'en'],
  ['ko-notes.conllu', '', 'ko'],
  ['my-notes.conllu', en(), 'ud'],
  ['de-duplicated.conllu', ko(), 'ko'],
  ['notes.conllu', '1\tTôi\t_\n2\tkhông\t_\n3\tkịp\t_\n', 'vi'],
  ['notes.conllu', '1\tỌmọ\t_\n2\tàwọn\t_\n3\thôtel\t_\n', 'ud'],
  ['notes.conllu', vi().normalize('NFD'), 'vi'],
  ['notes.conllu', en(['# text', '# text_ko = 우리는 노래하지 않는다\n# text']), 'ud'],
])('the language of %s (%#)', (path, text, language) => {
  expect(detectLanguage(path, text)).toBe(language);
});
