/** Head rules, and the engine that turns a phrase structure into dependencies with them. */
import { InputError } from '../base/input-error';

export interface Phrase {
  readonly category: string;
  readonly role: string;
  /** Where the treebank marks heads itself. */
  readonly isHead?: boolean;
  readonly children: Phrase[];
  /** The position of its head word; a leaf has that from the start. */
  word: number;
}

/** `last` looks at the last child alone. */
const SIDES = ['left', 'right', 'last'] as const;

export type HeadRules = ReadonlyMap<string, readonly { side: (typeof SIDES)[number]; categories: readonly string[] }[]>;

/** Choi and Palmer (2011). */
export const SEJONG_RULES = `
S right VP; VNP; S; NP|AP; Q; *
Q left S|VP|VNP|NP; Q; *
NP right NP; S; VP; VNP; AP; *
VP right VP; VNP; NP; S; IP; *
VNP right VNP; NP; S; *
AP right AP; VP; NP; S; *
DP right DP; VP; *
IP right IP; VNP; *
* right *`;

/** After Collins (1999). */
export const PENN_RULES = `
NP|NX|NML last POS
NP|NX|NML right NN|NNP|NNPS|NNS|NX|POS|JJR
NP|NX|NML left NP
NP|NX|NML right $|ADJP|PRN; CD; JJ|JJS|RB|QP; *
S left TO; IN; VP; S; SBAR; ADJP; UCP; NP; *
SINV|SQ left VBZ; VBD; VBP; VB; MD; VP; SQ; S; SINV; ADJP; NP; *
SBAR left WHNP; WHPP; WHADVP; WHADJP; IN; DT; S; SQ; SINV; SBAR; FRAG; *
SBARQ left SQ; S; SINV; SBARQ; FRAG; *
VP left TO; VBD; VBN; MD; VBZ; VB; VBG; VBP; VP; ADJP; NN; NNS; NP; *
PP|WHPP left IN; TO; VBG; VBN; RP; FW; PP; *
ADJP|WHADJP left NNS; QP; NN; $; JJ; VBN; VBG; ADJP; JJR; NP; JJS; ADVP; RBR; RBS; RB; *
ADVP|WHADVP right RB; RBR; RBS; WRB; FW; ADVP; TO; CD; JJR; JJ; IN; NP; JJS; NN; *
QP left $; IN; NNS; NN; JJ; RB; DT; CD; QP; JJR; JJS; *
WHNP left WDT; WP; WP$; WHADJP; WHPP; WHNP; *
NAC left NN; NNS; NNP; NNPS; NP; NAC; *
RRC right VP; NP; ADVP; ADJP; PP; *
CONJP right CC; RB; IN; *
PRT|LST|FRAG|UCP right RP; LS; *
* left *`;

/** A line is the phrases, a side, and groups to try in turn. A phrase may have several lines; `*` is any other phrase. */
export function parseHeadRules(text: string, name = 'head rules'): HeadRules {
  const rules = new Map<string, { side: (typeof SIDES)[number]; categories: string[] }[]>();
  text.split(/\r\n|\r|\n/).forEach((line, index) => {
    if (/^\s*(#|$)/.test(line)) return;
    const [, phrases, typed, groups] = /^\s*(\S+)\s+(\S+)\s+(\S.*)$/.exec(line) ?? [];
    const side = SIDES.find((candidate) => candidate === typed);
    if (!side)
      throw new InputError(
        `${name}:${index + 1}: write a phrase, then left, right or last, then the priorities, as in "NP right NP; S; *"`,
      );
    const steps = groups
      .split(';')
      .map((group) => ({ side, categories: group.split('|').map((category) => category.trim()) }));
    for (const phrase of phrases.split('|')) rules.set(phrase, [...(rules.get(phrase) ?? []), ...steps]);
  });
  return rules;
}

/** `*` passes over punctuation where `isMark` tells it apart. */
function headChild({ category, children }: Phrase, rules: HeadRules, isMark: (phrase: Phrase) => boolean): Phrase {
  const marked = children.find(({ isHead }) => isHead);
  if (marked) return marked;
  const steps = rules.get(category) ?? rules.get('*') ?? [];
  for (const { side, categories } of steps) {
    const fits = (child: Phrase): boolean =>
      categories.includes(child.category) || (categories.includes('*') && !isMark(child));
    const found =
      side === 'left' ? children.find(fits) : (side === 'last' ? children.slice(-1) : children).findLast(fits);
    if (found) return found;
  }
  return children[steps.at(-1)?.side === 'left' ? 0 : children.length - 1];
}

/** Calls `attach` for every phrase that is not the head of its parent, from the bottom up. Returns the root's position. */
export function findHeads(
  top: Phrase,
  rules: HeadRules,
  attach: (dependent: Phrase, head: Phrase, parent: Phrase) => void,
  isMark: (phrase: Phrase) => boolean = () => false,
): number {
  const phrases = [top];
  for (const { children } of phrases) for (const child of children) phrases.push(child);
  for (const phrase of phrases.reverse()) {
    if (phrase.children.length === 0) continue;
    const head = headChild(phrase, rules, isMark);
    phrase.word = head.word;
    for (const child of phrase.children) if (child !== head) attach(child, head, phrase);
  }
  return top.word;
}
