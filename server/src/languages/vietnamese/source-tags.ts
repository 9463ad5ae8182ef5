/** What the Vietnamese formats have in common: VLSP's tags, and underscores between a word's syllables. */
import { tableOf } from '../../formats/table';

/** With the tags of BKTreebank, and of the NII Vietnamese Treebank. */
export const VIETNAMESE_UPOS =
  tableOf(`NOUN N Nc Nu Nb Ny NN CL Nux Ni Nn Ncs Nun Nt Nw; PROPN Np NNP Nr; VERB V Vb Vy VB Vv Ve Vc; AUX MD AV;
  ADJ A Ab JJ VA Aa An; ADV R RB; PRON P PRP Pd Pp; DET L DT PFN Nq; NUM M CD Num; ADP E IN TO Cs; SCONJ C; CCONJ Cc CC Cp; INTJ I UH;
  PART T Z; PUNCT CH PUNCT PU LBKT RBKT LBRK RBRK; X X Y FW`);
export const BRACKETS: ReadonlyMap<string, string> = tableOf('( LBKT LBRK; ) RBKT RBRK');

const UNDERSCORE = /(?<=[^_\s])_(?=[^_\s])/g;
const ADDRESS = /@|:\/\/|^www\./;

export function withSpaces(word: string): string {
  return ADDRESS.test(word) ? word : word.replace(UNDERSCORE, ' ');
}

export function vietnameseUpos(form: string, xpos: string): string {
  return /^\p{P}+$/u.test(form) ? 'PUNCT' : (VIETNAMESE_UPOS.get(xpos) ?? (xpos && 'X'));
}
