/** An analysis in KAIST's tags, as the treebanks with Sejong's tags would write it. */
import { tableOf } from '../../base/table';
import { finalConsonant, morphemesOf } from './morphemes';

export interface Analysis {
  readonly lemma: string;
  readonly xpos: string;
}

interface Morpheme {
  text: string;
  tag: string;
}

const SEJONG_BY_KAIST =
  tableOf(`NNG ncpa ncps ncn ncr; NNP nq nqpa nqpb nqpc nqq; NNB nbu nbn nbs; NP npp npd; NR nnc nno; VV pvd pvg;
  VA pad paa; VX px; VCP jp; MM mmd mma; MAG mad mag xsa; MAJ maj; IC ii; JKS jcs; JKO jco; JKC jcc; JKG jcm; JKV jcv;
  JKB jca jct; JC jcj; JKQ jcr; JX jxc jxf jxt; EP ep; EC ecc ecs ecx; ETN etn; ETM etm; EF ef; XPN xp; XSN xsn; XSV xsv;
  XSA xsm; SP sp; SF sf; SS sl sr; SO sd; SE se; SW su sy; SL f`);

/** The forms that numerals take before a noun. Sejong's tags count them as determiners. */
export const ADNOMINAL_NUMERALS: ReadonlySet<string> = new Set('한 두 세 네 스무 한두 두세 서너'.split(' '));

/** An analysis in other tags stays as it is. */
export function fromKaist({ lemma, xpos }: Analysis): Analysis {
  const kaistTags = morphemesOf(xpos);
  if (!kaistTags.every((tag) => SEJONG_BY_KAIST.has(tag))) return { lemma, xpos };
  const texts = morphemesOf(lemma);
  const morphemes: Morpheme[] = [];
  kaistTags.forEach((kaistTag, i) => {
    const text = texts.at(i) ?? '';
    const previous = morphemes.at(-1);
    if (previous && kaistTag === 'xsa') {
      // Sejong's tags leave a derived adverb whole: 정확히.
      morphemes.splice(0, i, { text: morphemes.map((each) => each.text).join('') + text, tag: 'MAG' });
    } else if (previous?.tag === 'EF' && kaistTag === 'jcr') {
      // They also have one ending for reported speech: 다고.
      previous.text += text;
      previous.tag = 'EC';
    } else {
      const tag = sejongTagOf(kaistTag, text);
      morphemes.push({ text: previous && tag.startsWith('E') ? respelt(text, previous.text) : text, tag });
    }
  });
  return {
    lemma: texts.length === kaistTags.length ? morphemes.map(({ text }) => text).join('+') : lemma,
    xpos: morphemes.map(({ tag }) => tag).join('+'),
  };
}

function sejongTagOf(kaistTag: string, text: string): string {
  const tag = SEJONG_BY_KAIST.get(kaistTag) ?? 'NA';
  if (tag === 'NR' && /\d/.test(text)) return 'SN';
  if (tag === 'NR' && ADNOMINAL_NUMERALS.has(text)) return 'MM';
  if (tag === 'VA' && text === '아니') return 'VCN';
  if (tag === 'SL' && /[가-힣]/.test(text)) return 'NNG';
  return /^[A-Za-z]+$/.test(text) ? 'SL' : tag;
}

/** KAIST writes 하+었, 가+ㅆ and 먹+ㄴ where the others write 하+았, 가+았 and 먹+은. */
function respelt(ending: string, stem: string): string {
  const last = stem.slice(-1);
  const final = finalConsonant(last);
  if (ending.startsWith('ㅆ')) return (hasBrightVowel(last) ? '았' : '었') + ending.slice(1);
  if (final === '' && hasBrightVowel(last)) return ending.replace(/^[어여]/, '아').replace(/^[었였]/, '았');
  // A stem in ㄹ, ㅂ or ㅎ may lose that consonant, and then takes the short ending.
  const isClosed = !['', 'ㄹ', 'ㅂ', 'ㅎ'].includes(final) || /[좋놓넣낳않많잡입좁뽑]/.test(last);
  return isClosed ? ending.replace(/^ㄴ$/, '은').replace(/^ㄹ$/, '을').replace(/^ㅁ$/, '음') : ending;
}

/** ㅏ and ㅗ are the first and the ninth of the 21 vowels. */
function hasBrightVowel(syllable: string): boolean {
  return [0, 8].includes(Math.floor((syllable.charCodeAt(0) - 0xac00) / 28) % 21);
}
