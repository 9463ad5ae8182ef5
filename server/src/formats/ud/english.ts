/** A first draft in UD of a Penn tree: head rules that prefer content words, and labels from the phrases. */
import type { Phrase } from '../head-rules';
import { markForReview, type Word } from '../imported';
import { tableOf } from '../../base/table';

export const CONTENT_HEAD_RULES = `
NP|NX|NML|NAC|WHNP right NN|NNP|NNPS|NNS|NX|PRP
NP|NX|NML|NAC|WHNP left NP|NML|WHNP
NP|NX|NML|NAC|WHNP right $|ADJP; CD|QP; JJ|JJR|JJS; *
S|SINV|SQ|SBARQ|RRC left VP; S|SQ|SINV; ADJP; SBAR; NP; *
SBAR left S|SQ|SINV|SBAR|FRAG; *
VP left VP; VB|VBD|VBG|VBN|VBP|VBZ; *
PP|WHPP left NP|WHNP|S|SBAR|PP|ADJP|ADVP; *
ADJP|WHADJP left JJ|JJR|JJS|VBN|VBG|ADJP; *
ADVP|WHADVP right RB|RBR|RBS|WRB|ADVP; *
QP right $; CD; *
* left *`;

const BY_TAG = tableOf(
  'det DT PDT WDT; cc CC; nummod CD QP; amod JJ JJR JJS ADJP; advmod RB RBR RBS WRB ADVP WHADVP; case POS; nmod:poss PRP$ WP$; compound:prt RP PRT; discourse UH INTJ; expl EX',
);

export function englishLabel(dependent: Phrase, head: Phrase, parent: Phrase, words: readonly Word[]): string {
  const word = words[dependent.word - 1];
  const { category, role } = dependent;
  const isClause = /^(S|VP)/.test(category);
  const doubtful = (label: string): string => (markForReview(word, 'label'), label);
  if (word.upos === 'PUNCT') return 'punct';
  if (
    dependent.word > head.word &&
    category === head.category &&
    parent.children.some((child) => child.category === 'CC')
  )
    return 'conj';
  if (role === 'SBJ') return isClause ? 'csubj' : 'nsubj';
  if (category === 'IN' || category === 'TO')
    return parent.category.endsWith('PP') && !/^(S|VP)/.test(head.category) ? 'case' : 'mark';
  if (/^(VB|MD)/.test(category) && head.category === 'VP') {
    word.upos = 'AUX';
    return 'aux';
  }
  const known = BY_TAG.get(category);
  if (known && role !== 'PRD') return known;
  if (!/^(N|WHNP)/.test(parent.category))
    return isClause
      ? doubtful(role ? 'advcl' : 'ccomp')
      : category === 'NP' && role === ''
        ? 'obj'
        : doubtful(role === 'PRD' ? 'xcomp' : 'obl');
  if (isClause) return doubtful('acl');
  if (category.startsWith('NN') || category === 'NML')
    return category === 'NNP' && head.category === 'NNP' ? 'flat' : 'compound';
  return category === 'PP' ? 'nmod' : doubtful(dependent.word > head.word ? 'appos' : 'nmod');
}
