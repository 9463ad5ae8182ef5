/** Gives a word's LEMMA and XPOS one style, where the Korean treebanks differ or their analysers went wrong. */
import { tableOf } from '../../../base/table';
import { isEmoticon, isHashtag, isInterjection, isMention, isSound, mayBeInterjection } from '../informal';
import { type Analysis, fromKaist } from '../kaist-tags';
import { morphemesOf, SEJONG_TAGS } from '../morphemes';

export interface AnalysedWord extends Analysis {
  readonly form: string;
}

/** The first pattern that matches a form without letters and digits gives its tag. Any other sign is a symbol, SW. */
const SIGN_TAGS: readonly (readonly [RegExp, string])[] = [
  [/^(?:\.{2,}|…+)[.!?]*$/, 'SE'],
  [/^[.!?。]+$/, 'SF'],
  [/^[,:;/·ㆍ]+$/, 'SP'],
  [/^[~∼]+$/, 'SO'],
  [/^[%‰&#@§]$/, 'SW'],
  [/^[\p{P}<>`▲△▶■□◆◇○●]+$/u, 'SS'],
];
/** The treebanks disagree on these words, or lack them. Their class does not depend on the sentence. */
const TAGS_BY_WORD = tableOf(`MAJ 및 또는 혹은 또한 즉 그래도 근데; MAG 넘 걍 젤 쫌 존나 여튼 암튼; MM 첫;
  NNG 현재 최근 지금 오늘 어제 내일 요즘`);
/** Dictionaries list these as nouns and as adverbs. */
const DEGREE_WORDS = new Set(['진짜', '정말', '제일', '완전', '조금', '절대', '보통']);
/** KSL's analyser gives these tags to a noun and to a verb that it does not know. */
const KNOWN_BY_UNKNOWN: Partial<Record<string, string>> = { NF: 'NNG', NV: 'VV' };
/** The analysers call such an ending connective when no full stop follows it. */
const FINAL_ENDING = /(?:니다|니까|[어아에예네세해워와려져봐줘돼래군지데까나]요|죠|구나)$/;
const PLAIN_FINAL_ENDING = /[다네냐까지어아해야라자군듯요]$/;

/** In Sejong's tags. `label` is the one that the source gives the word. */
export function standardAnalysis(words: readonly AnalysedWord[], index: number, label: string): Analysis {
  const { form } = words[index];
  const ownTag = DEGREE_WORDS.has(form) && label === 'advmod' ? 'MAG' : tagOfWholeWord(words, index);
  if (ownTag) return { lemma: form, xpos: ownTag };
  const { lemma, xpos } = fromKaist(words[index]);
  const morphemes = morphemesOf(lemma);
  const tags = morphemesOf(xpos).map((tag, i) => standardTag(tag, morphemes[i]));
  if (/^(?:이|제|내)$/.test(morphemes[0]) && /^NN[BG]\+(?:J|XSN)/.test(xpos)) tags[0] = 'NP';
  if (tags.at(-1) === 'EC' && hasFinalEnding(words, index)) tags[tags.length - 1] = 'EF';
  return { lemma: withBoundNounAsWritten(lemma, form), xpos: tags.join('+') };
}

function standardTag(tag: string, morpheme: string): string {
  // Existential 있다 inflects as 없다 does, which is an adjective in all the treebanks.
  if (tag === 'VV' && morpheme === '있') return 'VA';
  return KNOWN_BY_UNKNOWN[tag] ?? (SEJONG_TAGS.has(tag) ? tag : 'NA');
}

/** Kaist often has 거+이 for 것이, and GSD has 것+ㄴ for 것은. */
function withBoundNounAsWritten(lemma: string, form: string): string {
  if (!form.startsWith('것')) return lemma;
  return lemma.replace(/^거\+/, '것+').replace(/^것\+[ㄴㄹ]$/, `것+${form.slice(1)}`);
}

/** The tag of a word whose form alone says what it is. */
function tagOfWholeWord(words: readonly AnalysedWord[], index: number): string | undefined {
  const { form } = words[index];
  if (isEmoticon(form)) return 'SW';
  if (isMention(form)) return 'NNP';
  if (isHashtag(form)) return 'NNG';
  if (isSound(form) || isInterjection(form)) return 'IC';
  const startsSentence = index === 0 || /^[.!?~…]+$/.test(words[index - 1].form);
  if (startsSentence && mayBeInterjection(form) && !/^(NNB|nb)/.test(words.at(index + 1)?.xpos ?? '')) return 'IC';
  if (/[\p{L}\p{N}]/u.test(form) && form !== 'ㆍ') return TAGS_BY_WORD.get(form);
  return SIGN_TAGS.find(([pattern]) => pattern.test(form))?.[1] ?? 'SW';
}

function hasFinalEnding(words: readonly AnalysedWord[], index: number): boolean {
  const { form } = words[index];
  const next = words.at(index + 1)?.form;
  const endsSentence = next === undefined || /^[.!?~…]/.test(next) || isEmoticon(next) || isSound(next);
  // Only 습니까 and ㅂ니까 ask a question. After another stem, 니까 gives a reason.
  if (form.endsWith('니까')) return /[습ㅂ]니까$/.test(words[index].lemma);
  return FINAL_ENDING.test(form) || (endsSentence && PLAIN_FINAL_ENDING.test(form));
}
