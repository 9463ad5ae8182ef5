/** Facts about Korean annotation that the checks, the parser and the diagram share. */
const list = (tags: string): ReadonlySet<string> => new Set(tags.trim().split(/\s+/));

export const SEJONG_TAGS = list(`
  NNG NNP NNB NP NR VV VA VX VCP VCN MM MMA MMD MMN MAG MAJ IC JKS JKC JKG JKO JKB JKV JKQ JX JC EP EF EC ETN ETM
  XPN XSN XSV XSA XR SF SP SS SE SO SW SL SH SN NF NV NA`);

export const KAIST_TAGS = list(`
  ncpa ncps ncn ncr nq nqpa nqpb nqpc nqq nbu nbn nbs npp npd nnc nno pvd pvg pad paa px mmd mma mad maj mag ii
  jcs jco jcc jcm jcv jca jcj jct jcr jxc jxf jxt jp ep ecc ecs ecx etn etm ef xp xsn xsv xsm xsa
  sp sf sl sr sd se su sy f`);

/** The final consonants U+11A8 to U+11C2, as compatibility jamo. */
const FINAL_CONSONANTS = 'ㄱㄲㄳㄴㄵㄶㄷㄹㄺㄻㄼㄽㄾㄿㅀㅁㅂㅄㅅㅆㅇㅈㅊㅋㅌㅍㅎ';

/** Rewrites final consonants that start a morpheme, as in the Sejong corpus, the way UD writes them. */
export function withCompatibilityJamo(lemma: string): string {
  return lemma.replace(/(?<=^|[+ ])[\u11a8-\u11c2]/g, (jamo) => FINAL_CONSONANTS[jamo.charCodeAt(0) - 0x11a8]);
}

/** The last consonant of a Hangul syllable; empty for an open syllable or any other character. */
export function finalConsonant(syllable: string): string {
  const index = syllable.charCodeAt(0) - 0xac00;
  return index >= 0 && index < 11172 ? FINAL_CONSONANTS.charAt((index % 28) - 1) : '';
}

/** The parts of a LEMMA or XPOS. A plus sign can itself be a morpheme: `C+++를` is C, + and 를. */
export function morphemesOf(cell: string): string[] {
  const parts: string[] = [];
  let start = 0;
  do {
    const plus = cell[start] === '+' ? start + 1 : cell.indexOf('+', start);
    const end = plus < 0 ? cell.length : plus;
    parts.push(cell.slice(start, end));
    start = end + Number(cell[end] === '+');
  } while (start < cell.length);
  return parts;
}
