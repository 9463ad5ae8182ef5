/** The tags of the Penn Korean Treebank, as Sejong's. */
import { tableOf } from '../../base/table';

const SEJONG_BY_PENN =
  tableOf(`NNG NNC; NNP NPR; NNB NNX; NP NPN; NR NNU; SL NFW; VV VV; VA VJ; VX VX; MM DAN; MAG ADV; MAJ ADC; IC IJ;
  JKS PCA; JKB PAD; JKG PAN; JC PCJ; JX PAU; VCP CO; EF EFN; EC ECS EAU; ETM EAN; ETN ENM; EP EPF;
  XSN XSF; XPN XPF; XSV XSV; XSA XSJ; SF SFN; SP SCM; SS SLQ SRQ; SW SSY; SN LST`);
/** One Penn tag covers these case particles. */
const BY_PARTICLE = tableOf('JKO 을 를 ㄹ; JKG 의; JKV 아 야 여');

export function isPennKoreanTag(tag: string): boolean {
  return SEJONG_BY_PENN.has(tag);
}

export function fromPennKorean(tag: string, morpheme: string): string {
  return (tag === 'PCA' ? BY_PARTICLE.get(morpheme) : undefined) ?? SEJONG_BY_PENN.get(tag) ?? 'NA';
}
