import { expect, test } from 'vitest';
import { host } from '#host';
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

withData('on real treebanks', () => {
  const errorsIn = (text: string) => problemsIn(text).filter(({ severity }) => severity === 'error');

  test.each([
    ['ko-features', 'ko_ksl'],
    ['ko-features', 'ko_kaist'],
    ['ko-split-particles', 'ko_gsd'],
    ['ko-split-particles', 'ko_ksl'],
    ['ko-split-particles', 'ko_kaist'],
    ['ko-head-final-nouns', 'ko_gsd'],
    ['enhanced-graph', 'vi_vtb'],
  ])('%s changes %s, and adds no error', (name, treebank) => {
    const before = sharedText(`treebanks/${treebank}/dev.conllu`);
    const after = by(name, before);
    expect(after).not.toBe(before);
    expect(errorsIn(after).length).toBeLessThanOrEqual(errorsIn(before).length);
  });

  test('joining the particles that were split off restores every word', () => {
    const before = sharedText('treebanks/ko_ksl/dev.conllu');
    const wordsIn = (text: string) => text.match(/^\d+\t[^\t]*\t[^\t]*|^# text.*/gm);
    expect(wordsIn(by('ko-join-particles', by('ko-split-particles', before)))).toEqual(wordsIn(before));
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
