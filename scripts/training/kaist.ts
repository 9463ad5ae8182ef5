/** Brings the Kaist train documents of 2018 to the conventions of today's dev file. */
import type { Example, Token } from '../../server/src/parser/models/tokens';
import { morphemesOf } from '../../server/src/languages/korean/morphemes';

/** What takes the place of `aux` on a word that is no auxiliary today, by its UPOS. */
const IN_PLACE_OF_AUX: Readonly<Record<string, string>> = { VERB: 'advcl', SCONJ: 'mark', CCONJ: 'cc', ADV: 'advmod' };
const NOMINALS = new Set(['NOUN', 'PROPN', 'PRON', 'NUM']);

/** `current` are sentences in today's conventions, which say what the auxiliaries are. */
export function upgradedKaist(old: readonly Example[], current: readonly Example[]): Example[] {
  const auxiliaries = new Set(
    current.flatMap(({ tokens }) => tokens.filter(({ upos }) => upos === 'AUX').map(({ lemma }) => lemma)),
  );
  return old.map((example) => {
    const words = example.tokens.map((token, i) => upgraded(token, example.labels[i + 1], auxiliaries));
    const labels = ['', ...words.map(({ label }) => label)];
    const heads = example.heads.map(
      (head, word) => (words[word - 1]?.token.form === ',' ? conjunctAfter(example, word) : undefined) ?? head,
    );
    return { tokens: words.map(({ token }) => token), heads, labels };
  });
}

function upgraded(token: Token, label: string, auxiliaries: ReadonlySet<string>): { token: Token; label: string } {
  const [stem] = morphemesOf(token.lemma);
  const [tag] = morphemesOf(token.xpos);
  const isHelper = (tag === 'px' && label === 'aux') || (tag === 'jp' && label === 'cop');
  if (isHelper && auxiliaries.has(stem)) return { token: { ...token, upos: 'AUX', lemma: stem }, label };
  if (token.upos === 'AUX') return { token: { ...token, upos: 'VERB' }, label: label === 'aux' ? 'compound' : label };
  if (label === 'aux') return { token, label: IN_PLACE_OF_AUX[token.upos] ?? 'obl' };
  if (NOMINALS.has(token.upos) && (label === 'advmod' || label === 'mark')) return { token, label: 'obl' };
  return { token, label };
}

/** The conjunct that starts right after the comma, where the comma follows the first conjunct or ends a clause. */
function conjunctAfter({ tokens, heads, labels }: Example, comma: number): number | undefined {
  let word = comma + 1;
  if (word >= heads.length || heads.includes(comma)) return undefined;
  while (heads[word] > comma) word = heads[word];
  const isMoved = heads[word] === comma - 1 || /\+e\w+$/.test(tokens[comma - 2]?.xpos ?? '');
  return isMoved && labels[word] === 'conj' ? word : undefined;
}
