/** Headway's own checks of Korean morphology. */
import { t } from '@vscode/l10n';
import { setCell } from '../../conllu/edits';
import type { Row } from '../../conllu/row';
import { KAIST_TAGS, morphemesOf, SEJONG_TAGS, withCompatibilityJamo } from '../../languages/korean/morphemes';
import type { Context } from '../context';
import { guess, type RuleTable, unsafe } from '../rule';
import { clip, nameOf, type Word } from '../words';
import { didYouMean, relabel } from './repairs';
import { KOREAN } from '../../languages/korean/support';

export const rules = {
  'morpheme-count': {
    level: 4,
    severity: 'warning',
    own: true,
    about:
      'A Korean LEMMA has as many morphemes as XPOS has tags. The rule skips auxiliaries and copulas. It also skips any word that has `OrigLemma` in MISC, where some Korean treebanks keep the morphemes. If many lemmas break this rule, for example because they are only stems, Headway shows one message for the whole file.',
    example: ['ko', '3.xpos=NP'],
  },
  'unknown-korean-tag': {
    level: 4,
    severity: 'warning',
    own: true,
    about: 'If a sentence uses Sejong tags, all its XPOS tags must be Sejong tags. The same is true for KAIST tags.',
    example: ['ko', '3.xpos=NP+JKP'],
  },
  'conjoining-jamo': {
    level: 4,
    severity: 'warning',
    own: true,
    about:
      'Unicode has two different ways to store a letter such as ㄴ. UD uses the one that you type, called a compatibility jamo. The Sejong corpus uses the other one, a conjoining jamo. They look the same, but a search finds only one of them.',
    example: ['ko', '1.lemma=동생+\u11ab'],
  },
  'particle-relation': {
    level: 4,
    severity: 'info',
    own: true,
    about:
      'A word with an object particle should not be a subject, and a word with a subject particle should not be an object. If the file has many such mismatches, Headway does not report them. A learner corpus, for example, may have such labels on purpose.',
    example: ['ko', '3.deprel=nsubj', '1.deprel=dislocated'],
  },
} satisfies RuleTable;

type KoreanContext = Context<typeof rules>;

const joinedByPlus = (tags: ReadonlySet<string>): string => {
  const tag = `(?:${[...tags].join('|')})`;
  return `${tag}(?:\\+${tag})*`;
};
const KNOWN_TAGS = new RegExp(`^(?:${joinedByPlus(SEJONG_TAGS)}|${joinedByPlus(KAIST_TAGS)})$`);
const PLUS = 43;

export function check(context: KoreanContext): void {
  if (context.options.language.code !== KOREAN.code) return;
  let tagSet: ReadonlySet<string> | null | undefined;
  for (const word of context.words) {
    const { row } = word;
    if (context.sentence.hasUnusualCharacters) checkJamo(context, row);
    if (row.xpos === '_') continue;
    if (context.options.xpos || KNOWN_TAGS.test(row.xpos)) {
      checkCount(context, word);
      if (word.relation === 'nsubj' || word.relation === 'obj') checkParticle(context, word);
    } else {
      if (tagSet === undefined) tagSet = tagSetOf(context.sentence.words);
      if (tagSet) reportTags(context, row, tagSet);
    }
  }
}

function partCount(cell: string): number {
  let count = 1;
  for (let i = 0; i < cell.length; i++) if (cell.charCodeAt(i) === PLUS) count++;
  return count;
}

/** The set that most of the sentence's tags come from; null if it uses some other scheme. */
function tagSetOf(words: readonly Row[]): ReadonlySet<string> | null {
  const tags = words.flatMap((word) => (word.xpos === '_' ? [] : word.xpos.split('+')));
  return (
    [SEJONG_TAGS, KAIST_TAGS].find((set) => tags.filter((tag) => set.has(tag)).length >= 0.7 * tags.length) ?? null
  );
}

function reportTags(context: KoreanContext, row: Row, tagSet: ReadonlySet<string>): void {
  const tags = row.xpos.split('+');
  const index = tags.findIndex((tag) => !tagSet.has(tag));
  const { advice, fixes } = didYouMean(tags[index], tagSet, t('Choose another.'), (to) =>
    setCell(row, 'xpos', tags.with(index, to).join('+')),
  );
  const message = t(
    '{0} has "{1}" in XPOS, which is not a {2} tag. {3}',
    nameOf(row),
    clip(tags[index]),
    tagSet === SEJONG_TAGS ? 'Sejong' : 'KAIST',
    advice,
  );
  context.report('unknown-korean-tag', row.span('xpos'), message, { fixes });
}

function checkCount(context: KoreanContext, { row, tag, relation }: Word): void {
  const count = partCount(row.lemma);
  const tagCount = partCount(row.xpos);
  if (count === tagCount && count > 1) context.facts.hasSplitLemmas = true;
  if (count === tagCount || row.lemma === '_' || tag === 'AUX' || relation === 'cop') return;
  if (row.misc.includes('OrigLemma') || row.form.includes('+')) return;
  const message = t(
    'The morphemes of the lemma {0} ({1}) and the tags of XPOS {2} ({3}) differ in number. Give each morpheme one tag.',
    clip(row.lemma),
    morphemesOf(row.lemma).length,
    clip(row.xpos),
    tagCount,
  );
  context.report('morpheme-count', row.span('xpos'), message, { condition: 'lemmas-are-split' });
}

function checkJamo(context: KoreanContext, row: Row): void {
  const mended = withCompatibilityJamo(row.lemma);
  if (mended === row.lemma) return;
  context.report(
    'conjoining-jamo',
    row.span('lemma'),
    t('The lemma of {0} has a conjoining jamo. Write {1} with a compatibility jamo.', nameOf(row), clip(mended)),
    {
      fixes: () => unsafe(t('Change to {0}', clip(mended)), setCell(row, 'lemma', mended)),
    },
  );
}

function checkParticle(context: KoreanContext, word: Word): void {
  const { row } = word;
  const [contrary, expected] = word.relation === 'obj' ? [/\+(?:JKS|jcs)$/, 'nsubj'] : [/\+(?:JKO|jco)$/, 'obj'];
  if (!contrary.test(row.xpos)) return;
  const message = t(
    '{0} ends in the particle {1}, which marks {2}, but is labelled {3}. Check the label.',
    nameOf(row),
    clip(morphemesOf(row.lemma).at(-1) ?? ''),
    expected,
    clip(word.label),
  );
  context.report('particle-relation', row.span('deprel'), message, {
    condition: 'particles-are-reliable',
    fixes: () => guess(t('Change to {0}', expected), relabel(word, expected)),
  });
}
