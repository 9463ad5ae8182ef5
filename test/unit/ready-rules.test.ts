import { expect, test } from 'vitest';
import { host } from '#host';
import { enhancedEdgeScores } from '../../scripts/evaluation/enhanced';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { rewriteBlocks } from '../../server/src/grew/rewriting/rewrite-blocks';
import { transliteratorFor } from '../../server/src/editing/transliterator';
import { atOnce } from '../../server/src/host/slices';
import { loadRules } from '../../server/src/workspace/rule-files';
import { getLanguage } from '../../server/src/ud/language';
import { ko, problemsIn, vi } from '../support/fixtures';
import { sharedText, withData } from '../support/needs';
import { rewrittenBlocks } from '../support/rewriting';

const joined = (blocks) => blocks.map(({ after }) => after).join('');
const by = (name: string, text: string) =>
  joined(rewrittenBlocks(text, loadRules(host.files, `examples/rules/${name}.grs`).declared));
const transliterated = (text: string, language = 'ko') =>
  joined(atOnce(rewriteBlocks(splitBlocks(text), transliteratorFor(getLanguage(language)))));

test('features come from the morphemes', () =>
  expect(by('ko-features', ko())).toBe(ko('3.feats=Case=Acc', '4.feats=Mood=Ind|Tense=Past|VerbForm=Fin')));

test('particles are split off, and joined again without a trace', () => {
  const split = by('ko-split-particles', ko());
  expect(split).toContain(
    '4\t숙제\t숙제\tNOUN\tNNG\t_\t6\tobj\t_\tSpaceAfter=No\n5\t를\t를\tADP\tJKO\t_\t4\tcase\t_\t_\n',
  );
  expect(by('ko-join-particles', split)).toBe(ko());
});

test('a chain of nouns gets its last as its head', () => {
  const chain = ko('1.deprel=obj', '2.upos=NOUN', '2.head=1', '2.deprel=flat', '3.head=1', '3.deprel=flat');
  expect(by('ko-head-final-nouns', chain)).toBe(
    ko('1.head=2', '1.deprel=compound', '2.upos=NOUN', '2.head=3', '2.deprel=compound'),
  );
});

test('conjuncts share their subject in the enhanced graph', () =>
  expect(by('enhanced-graph', vi('5.upos=VERB', '5.deprel=conj'))).toContain('\t2\tnsubj\t2:nsubj|5:nsubj\t'));

test('only Korean is transliterated', () => {
  expect(transliterated(ko())).toContain('SpaceAfter=No|Translit=.ggeut.naess.da|LTranslit=.ggeut.nae+.eoss+.da\n');
  expect(transliterated(vi(), 'vi')).toBe(vi());
});

test('joining keeps times, glosses and entity brackets true, also where the word has no lemma', () => {
  const split = by('ko-split-particles', ko())
    .replace(
      /^(4\t숙제\t)숙제(.*\t).*/m,
      '$1_$2AlignBegin=750|AlignEnd=900|Entity=(e1-object|Gloss=homework|SpaceAfter=No',
    )
    .replace(/^(5\t를.*\t)_/m, '$1AlignBegin=900|AlignEnd=1100|Entity=e1)|Gloss=ACC');
  expect(by('ko-join-particles', split)).toBe(
    ko('3.misc=AlignBegin=750|AlignEnd=1100|Entity=(e1-object)|Gloss=homework.ACC'),
  );
});

test('splitting changes no tag, and retagging is a step of its own', () => {
  const split = by('ko-split-particles', ko('3.upos=ADV', '3.xpos=NNP+JKO'));
  expect(split).toContain('\t숙제\tADV\tNNP\t');
  expect(by('ko-retag-nouns', split)).toContain('\t숙제\tPROPN\tNNP\t');
});

test('a second run brings the enhanced graph up to date', () => {
  const first = by('enhanced-graph', vi('5.upos=VERB', '5.deprel=conj'));
  expect(by('enhanced-graph', first)).toBe(first);
  const corrected = first.replace('VERB\tN\t_\t2\tconj', 'NOUN\tN\t_\t2\tobl');
  expect(by('enhanced-graph', corrected)).toBe(by('enhanced-graph', vi()));
});

withData('on real treebanks', () => {
  const KOREAN = ['treebanks/ko_gsd/dev', 'treebanks/ko_ksl/dev', 'projects/ko-pud', 'projects/ko-littleprince'];
  const start = (path: string) =>
    splitBlocks(sharedText(`${path}.conllu`))
      .slice(0, 300)
      .map(({ text }) => text)
      .join('');
  const count = (text: string, severity: string) =>
    problemsIn(text).filter((each) => each.severity === severity).length;

  test.each([
    ['ko-features', 'treebanks/ko_ksl/dev'],
    ['ko-features', 'treebanks/ko_kaist/dev'],
    ['vi-features', 'treebanks/vi_vtb/dev'],
    ['ko-split-particles', 'treebanks/ko_gsd/dev'],
    ['ko-split-particles', 'treebanks/ko_ksl/dev'],
    ['ko-split-particles', 'treebanks/ko_kaist/dev'],
    ['ko-join-particles', 'projects/ko-pud'],
    ['ko-head-final-nouns', 'treebanks/ko_gsd/dev'],
    ['enhanced-graph', 'treebanks/vi_vtb/dev'],
  ])('%s changes %s, and adds no error and hardly a warning', (name, path) => {
    const before = start(path);
    const after = by(name, before);
    expect(after).not.toBe(before);
    expect(count(after, 'error')).toBeLessThanOrEqual(count(before, 'error'));
    expect(count(after, 'warning') - count(before, 'warning')).toBeLessThan(0.005 * before.match(/^\d+\t/gm).length);
  });

  test.each(['ko_gsd', 'ko_kaist'])('splitting %s a second time changes nothing', (name) => {
    const split = by('ko-split-particles', start(`treebanks/${name}/dev`));
    expect(by('ko-split-particles', split)).toBe(split);
  });

  test.each(KOREAN)('splitting and joining give %s back', (path) =>
    expect(by('ko-join-particles', by('ko-split-particles', start(path)))).toBe(start(path)),
  );

  test('the enhanced edges that are added to English-EWT are mostly its own', () => {
    const { precision, recall } = enhancedEdgeScores(sharedText('treebanks/en_ewt/dev.conllu'));
    expect(precision).toBeGreaterThan(0.97);
    expect(recall).toBeGreaterThan(0.93);
  });

  test.each(['ko_gsd', 'ko_kaist'])('Translit is as %s has it', (treebank) => {
    const text = sharedText(`treebanks/${treebank}/dev.conllu`);
    expect(transliterated(text)).toBe(text);
    const hangul = text.replace(/^\d+\t.*(?![\p{Script=Latin}\p{Script=Hangul}])\p{L}.*\n/gmu, '');
    const stripped = hangul.replace(/\|?L?Translit=[^|\n]*/g, '').replace(/\t$/gm, '\t_');
    const valuesIn = (each: string) => each.match(/L?Translit=[^|\n]*/g);
    expect(valuesIn(transliterated(stripped))).toEqual(valuesIn(hangul));
  });
});
