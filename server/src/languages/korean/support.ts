import type { LanguageSupport, TaggedLemma } from '../support';
import { FEATURE_RULES, UNREGISTERED_FEATURES } from './features';
import { fromKaist } from './kaist-tags';
import { KAIST_TAGS, SEJONG_TAGS, withCompatibilityJamo } from './morphemes';
import { INFORMAL_SEGMENTATION, SEGMENTATION } from './segmentation';
import { fromMach, isKoreanTag, isMach, readAnalysis, uposOf } from './source-tags';
import { transliterate } from './transliteration';
import { wordClassOf } from './ud/word-class';

export const KOREAN = {
  code: 'ko',
  models: ['ko-ud', 'ko-ksl', 'ko-gsd', 'ko-kaist'] as const,
  features: { model: 'ko-ud', rules: FEATURE_RULES },
  unregisteredFeatures: UNREGISTERED_FEATURES,
  script: { letters: /\p{Script=Hangul}/u, share: 0.15 },
  needsJoiners: false,
  segmentation: SEGMENTATION,
  informalSegmentation: INFORMAL_SEGMENTATION,
  schemes: ['klue', 'sejong'],
  morphemes: { particleTag: /^j/i, tags: [...SEJONG_TAGS, ...KAIST_TAGS] },
  classOf,
  readTags,
  transliterate,
} satisfies LanguageSupport;

function classOf(form: string, xpos: string): string | undefined {
  const tags = fromKaist({ lemma: '', xpos }).xpos.split('+');
  return tags.every(isKoreanTag) ? wordClassOf(form, tags) : undefined;
}

/** Morphemes come separated by spaces or bars, or each with its tag. Undefined without Sejong's tags. */
function readTags(lemma: string, xpos: string): TaggedLemma | undefined {
  const analysis = readAnalysis(xpos) ?? readAnalysis(lemma);
  const tags = analysis?.tags ?? xpos.split(/[+| ]+/);
  if (!tags.every(isKoreanTag)) return undefined;
  const morphemes = analysis?.morphemes ?? lemma.split(lemma.includes(' ') || tags.length === 1 ? / +/ : '|');
  return {
    lemma: withCompatibilityJamo(morphemes.join('+')),
    upos: uposOf(isMach(tags) ? tags.map(fromMach) : tags),
    xpos: tags.join('+'),
  };
}
