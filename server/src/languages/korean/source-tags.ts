/** Sejong tags, the coarse tags of the Mach analyser, and UPOS. */
import { SEJONG_TAGS } from './morphemes';

/** Each Mach tag with the Sejong tags it covers; the first of those stands for it. */
const MACH_TABLE =
  `NN NNG NNP SL SH; NX NNB; NP NP; NU NR SN; VI VV; VT VV; AJ VA VCN; CP VCP; VX VX; AX VX; DT MM MMA MMD MMN; AD MAG MAJ;
  JO JX JKS JKC JKG JKO JKB JKV JKQ JC; EP EP; EM EC EF ETN ETM; PF XPN; SN XSN; SV XSV; SJ XSA; IJ IC; NR NF; UK NA NV XR; SY SF SP SS SE SO SW`
    .split(';')
    .map((row) => row.trim().split(' '));
const FROM_MACH = new Map(MACH_TABLE.map(([mach, first]) => [mach, first]));
const TO_MACH = new Map(
  MACH_TABLE.toReversed().flatMap(([mach, ...covered]) => covered.map((tag) => [tag, mach] as const)),
);

export function isMach(tags: readonly string[]): boolean {
  return tags.some((tag) => FROM_MACH.has(tag) && !SEJONG_TAGS.has(tag));
}

export function isKoreanTag(tag: string): boolean {
  return SEJONG_TAGS.has(tag) || FROM_MACH.has(tag);
}

export const fromMach = (tag: string): string => FROM_MACH.get(tag) ?? tag;
/** Sejong's VV does not say whether a verb is transitive, so it becomes VI. */
export const toMach = (tag: string): string => TO_MACH.get(tag) ?? tag;

export const isPunctuationTag = (tag: string): boolean => /^S[FPSEO]$/.test(tag);

const BY_FIRST_TAG: Partial<Record<string, string>> = {
  NP: 'PRON',
  MAG: 'ADV',
  MAJ: 'CCONJ',
  IC: 'INTJ',
  SW: 'SYM',
  NA: 'X',
  NV: 'VERB',
};

/** The UPOS of an eojeol with these Sejong tags. The last morpheme that makes a predicate decides, or else the first. */
export function uposOf(allTags: readonly string[]): string {
  const tags = allTags.filter((tag) => !isPunctuationTag(tag) && tag !== 'XPN');
  if (tags.length === 0) return allTags.includes('XPN') ? 'NOUN' : 'PUNCT';
  const predicate = tags.findLast((tag) => /^(VV|VA|VCP|VCN|XSV|XSA)$/.test(tag)) ?? tags.find((tag) => tag === 'VX');
  if (predicate) return /^(VA|VCN|XSA)$/.test(predicate) ? 'ADJ' : 'VERB';
  const [first] = tags;
  const nouns = tags.filter((tag) => /^(NN|SL|SH|XR|NF)/.test(tag));
  if (nouns.length > 0 && first !== 'NP') return nouns.at(-1) === 'NNP' ? 'PROPN' : 'NOUN';
  if (first === 'SN' || first === 'NR') return 'NUM';
  return (
    BY_FIRST_TAG[first] ??
    (first.startsWith('MM') ? 'DET' : first.startsWith('J') ? 'ADP' : /^(E|XS)/.test(first) ? 'PART' : 'X')
  );
}

/** Reads `먹/VV + 었/EP`, with or without the spaces. Undefined for anything else. */
export function readAnalysis(text: string): { morphemes: string[]; tags: string[] } | undefined {
  const matches = [...text.matchAll(/(\S{1,200}?)\/([A-Za-z]{2,4})(?:\s*\+\s*|\s+|$)/gy)];
  const length = matches.reduce((sum, [match]) => sum + match.length, 0);
  return length > 0 && length === text.length
    ? { morphemes: matches.map((match) => match[1]), tags: matches.map((match) => match[2]) }
    : undefined;
}
