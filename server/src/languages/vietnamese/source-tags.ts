/** What the Vietnamese formats have in common: VLSP's tags, and underscores between a word's syllables. */
import { tableOf } from '../../base/table';

/** With the tags of BKTreebank, and of the NII Vietnamese Treebank. */
export const VIETNAMESE_UPOS =
  tableOf(`NOUN N Nc Nu Nb Ny NN CL Nux Ni Nn Ncs Nun Nt Nw; PROPN Np NNP Nr; VERB V Vb Vy VB Vv Ve Vc; AUX MD AV;
  ADJ A Ab JJ VA Aa An; ADV R RB; PRON P PRP Pd Pp; DET L DT PFN Nq; NUM M CD Num; ADP E IN TO Cs; SCONJ C; CCONJ Cc CC Cp; INTJ I UH;
  PART T Z; PUNCT CH PUNCT PU LBKT RBKT LBRK RBRK; X X Y FW`);
/** Where the NII Vietnamese Treebank has other tags, or means something else by the same. */
export const NII_UPOS = tableOf('PART M; INTJ E; VERB Vcp D; NOUN SV; ADV ON; X ID; CCONJ Cp');
const NII_ONLY = /\((?:N[nrtw]|V(?:v|e|cp?)|A[an]|P[pd]|Cs|PU)(?:-[\w-]+)? /;

export function hasNiiTags(trees: string): boolean {
  return NII_ONLY.test(trees);
}

export const BRACKETS: ReadonlyMap<string, string> = tableOf('( LBKT LBRK; ) RBKT RBRK');

const UNDERSCORE = /(?<=[^_\s])_(?=[^_\s])/g;
const ADDRESS = /@|:\/\/|^www\./;

export function withSpaces(word: string): string {
  return ADDRESS.test(word) ? word : word.replace(UNDERSCORE, ' ');
}

export function vietnameseUpos(form: string, xpos: string): string {
  return /^\p{P}+$/u.test(form) ? 'PUNCT' : (VIETNAMESE_UPOS.get(xpos) ?? (xpos && 'X'));
}
