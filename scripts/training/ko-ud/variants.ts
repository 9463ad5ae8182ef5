/** Model-made changes to converted sentences, for what users' text has and the training text lacks. */
import { isEmoticon } from '../../../server/src/languages/korean/informal';
import { finalConsonant, morphemesOf } from '../../../server/src/languages/korean/morphemes';
import { wordClassOf } from '../../../server/src/languages/korean/ud/word-class';
import type { Random } from '../../../server/src/parser/models/random';
import type { Example, Token } from '../../../server/src/parser/models/tokens';
import { attachPunctuation } from '../../../server/src/tree/punctuation';
import { wordLists } from './word-lists';

/** The chance that a sentence has each change. */
const SHARES = {
  copula: 0.2,
  numeral: 0.2,
  particle: 0.04,
  quotes: 0.5,
  sign: 0.15,
  interjection: 0.03,
  mention: 0.01,
  hashtag: 0.01,
};
/** The chance that another is drawn in place of a name, and of an emoticon. */
const OTHER_NAME_SHARE = 0.4;
const OTHER_SIGN_SHARE = 0.2;
/** The first and last code points of some blocks of emoji. */
const EMOJI_BLOCKS = [
  [0x1f600, 0x1f64f],
  [0x1f600, 0x1f62d],
  [0x1f440, 0x1f4af],
  [0x1f330, 0x1f393],
  [0x1f910, 0x1f92f],
];
const EMOTICONS =
  ':) :( :D ;) :-) :)) :(( :))) ❤️ ✨ T_T -_- -_-; >_< >.< ^_^ ^^; ^.^ ㅠ_ㅠ ㅜ.ㅜ ㅡ.ㅡ @_@ +_+ ;;'.split(' ');
const INTERJECTIONS = '헐 우와 와 와우 아 오 에휴 아이고 어머 음 흠 휴 헉 하하 아놔 캬 글쎄 젠장'.split(' ');
/** These are written in runs of any length. */
const REPEATED_SOUNDS = 'ㅋㅋㅋㅎㅎㄷㅉㅇ';
const REPEATED_EYES = 'ㅠㅠㅜㅡ♥♡★';

/** A word to add beside another. */
interface Addition {
  readonly token: Token;
  readonly label: string;
  readonly side: 'before' | 'after';
}

const tokenOf = (form: string, upos: string, xpos: string, lemma = form): Token => ({
  form,
  lemma,
  upos,
  xpos,
  feats: '',
});

/** Other treebanks cut words finer. UD's page on Korean makes the copula a word, and some cut off numerals or particles. */
export function withFinerWords(example: Example, random: Random): Example {
  let result = example;
  if (random.next() < SHARES.copula) result = withCuts(result, (tags) => tags.indexOf('VCP'));
  if (random.next() < SHARES.numeral)
    result = withCuts(result, (tags) => (tags[0] === 'SN' && /^NN/.test(tags[1]) ? 1 : -1));
  if (random.next() < SHARES.particle)
    result = withCuts(result, (tags) => tags.findIndex((tag) => /^(J|VCP)/.test(tag)));
  return result;
}

/** `cutOf` gives the index of the morpheme that starts the second word. */
function withCuts(example: Example, cutOf: (tags: readonly string[]) => number): Example {
  let result = example;
  for (let index = example.tokens.length - 1; index >= 0; index--) {
    const { form, lemma, upos, xpos } = result.tokens[index];
    const morphemes = morphemesOf(lemma);
    const tags = morphemesOf(xpos);
    const cut = cutOf(tags);
    const start = morphemes.slice(0, cut).join('');
    const isCuttable = cut > 0 && morphemes.length === tags.length && form.startsWith(start) && form !== start;
    if (!isCuttable || !['NOUN', 'PROPN', 'PRON'].includes(upos) || result.labels[index + 1] === 'flat:name') continue;
    const [first, second] = [
      { text: start, from: 0, to: cut },
      { text: form.slice(start.length), from: cut, to: tags.length },
    ].map(({ text, from, to }) => {
      const own = tags.slice(from, to);
      return tokenOf(text, wordClassOf(text, own), own.join('+'), morphemes.slice(from, to).join('+'));
    });
    const [host, addition] = hostAndAddition(first, second);
    result = withAddition({ ...result, tokens: result.tokens.with(index, host) }, index + 1, index + 1, addition);
  }
  return result;
}

function hostAndAddition(first: Token, second: Token): [Token, Addition] {
  if (second.xpos.startsWith('NN')) return [second, { token: first, label: 'nummod', side: 'before' }];
  if (second.xpos.startsWith('J')) return [first, { token: { ...second, upos: 'ADP' }, label: 'case', side: 'after' }];
  return [first, { token: { ...second, upos: 'AUX', lemma: '이' }, label: 'cop', side: 'after' }];
}

/** The treebanks have almost only straight quotation marks. */
export function withCurlyQuotes(example: Example, random: Random): Example {
  if (random.next() >= SHARES.quotes) return example;
  const tokens = example.tokens.map((token, i) => {
    const pair = { '"': '“”', "'": '‘’' }[token.form];
    const earlier = example.tokens.slice(0, i).filter(({ form }) => form === token.form).length;
    return pair ? { ...token, form: pair[earlier % 2], lemma: pair[earlier % 2] } : token;
  });
  return { ...example, tokens };
}

/** The network knows the treebanks' names by heart. Rare ones teach it what a name sounds like. */
export function withOtherNames(example: Example, random: Random): Example {
  const { names } = wordLists();
  const tokens = example.tokens.map((token) => {
    const [name] = morphemesOf(token.lemma);
    const isName = /^NNP(\+J[A-Z]+)*$/.test(token.xpos) && /^[가-힣]{2,}$/.test(name) && token.form.startsWith(name);
    if (!isName || random.next() >= OTHER_NAME_SHARE) return token;
    const other = names[random.below(names.length)];
    // A particle's form depends on whether the name ends in a consonant.
    if ((finalConsonant(other.slice(-1)) === '') !== (finalConsonant(name.slice(-1)) === '')) return token;
    return { ...token, form: other + token.form.slice(name.length), lemma: other + token.lemma.slice(name.length) };
  });
  return { ...example, tokens };
}

/** The film reviews are older than emoji, and have no mentions or hashtags. Each interjection and emoticon is rare in them. */
export function withSocialSigns(example: Example, random: Random): Example {
  const tokens = example.tokens.map((token) =>
    isEmoticon(token.form) && random.next() < OTHER_SIGN_SHARE ? randomSign(random) : token,
  );
  let result: Example = { ...example, tokens };
  const add = (beside: number, addition: Addition): void => {
    result = withAddition(result, beside, result.heads.indexOf(0), addition);
  };
  const noun = tokens.find(({ xpos }) => xpos === 'NNG' || xpos === 'NNP');
  if (random.next() < SHARES.sign) add(tokens.length, { token: randomSign(random), label: 'discourse', side: 'after' });
  if (noun && random.next() < SHARES.hashtag)
    add(result.tokens.length, { token: tokenOf(`#${noun.form}`, 'NOUN', 'NNG'), label: 'parataxis', side: 'after' });
  if (random.next() < SHARES.interjection && tokens[0].upos !== 'INTJ') {
    const token = tokenOf(INTERJECTIONS[random.below(INTERJECTIONS.length)], 'INTJ', 'IC');
    add(1, { token, label: 'discourse', side: 'before' });
  }
  if (random.next() < SHARES.mention) {
    const name = noun && random.next() < 0.3 ? noun.form : `u${random.below(36 ** 5).toString(36)}`;
    add(1, { token: tokenOf(`@${name}`, 'PROPN', 'NNP'), label: 'vocative', side: 'before' });
  }
  return result;
}

function randomSign(random: Random): Token {
  const oneOf = <Item>(items: ArrayLike<Item>): Item => items[random.below(items.length)];
  const kind = random.next();
  if (kind < 0.25) return tokenOf(oneOf(REPEATED_SOUNDS).repeat(2 + random.below(7)), 'INTJ', 'IC');
  if (kind < 0.45) return tokenOf(oneOf(REPEATED_EYES).repeat(1 + random.below(7)), 'SYM', 'SW');
  if (kind < 0.65) return tokenOf(oneOf(EMOTICONS), 'SYM', 'SW');
  const [first, last] = oneOf(EMOJI_BLOCKS);
  return tokenOf(String.fromCodePoint(first + random.below(last - first + 1)), 'SYM', 'SW');
}

/** `beside` and `head` are positions in the sentence as it was. */
function withAddition(example: Example, beside: number, head: number, { token, label, side }: Addition): Example {
  const position = side === 'before' ? beside : beside + 1;
  const moved = (word: number): number => (word >= position ? word + 1 : word);
  const tokens = example.tokens.toSpliced(position - 1, 0, token);
  const labels = example.labels.toSpliced(position, 0, label);
  const heads = example.heads.map(moved).toSpliced(position, 0, moved(head));
  const words = tokens.map(({ form }, i) => ({ form, relation: labels[i + 1] }));
  return { ...example, tokens, labels, heads: attachPunctuation(heads, words) };
}
