/** A first draft in UD of a Korean tree with Sejong's or KLUE's labels. */
import { morphemesOf } from '../../languages/korean/morphemes';
import { getLanguage } from '../../ud/language';
import { markForReview, miscItem, type Word, wordOf } from '../imported';
import { fromMach, isMach, isPunctuationTag, uposOf } from '../../languages/korean/source-tags';
import { invert } from './invert';

/** An eojeol, or a piece of one, with its tags in the Sejong set. */
interface Piece {
  readonly word: Word;
  readonly tags: readonly string[];
}

const NOMINALS = ['NOUN', 'PROPN', 'PRON', 'NUM', 'SYM', 'X'];
/** For a source without tags. */
const TAGS_BY_PHRASE: Partial<Record<string, string>> = {
  VP: 'VV+EC',
  VNP: 'NNG+VCP+EC',
  AP: 'MAG',
  DP: 'MM',
  IP: 'IC',
};

export function koreanToUd(source: readonly Word[]): Word[] {
  const isCoarse = source.some(({ xpos }) => isMach(xpos.split('+')));
  const eojeols = source.map((word) => splitPunctuation(word, isCoarse));
  const pieces = eojeols.flat();
  const mains = eojeols.map((own) => own.find(({ word }) => word.upos !== 'PUNCT') ?? own[0]);
  const positions = new Map(pieces.map((piece, i) => [piece, i + 1]));
  const positionOf = (piece: Piece): number => positions.get(piece) ?? 0;

  eojeols.forEach((own, i) => {
    const main = mains[i];
    const { head, label } = source[i];
    main.word.head = head > 0 ? positionOf(mains[head - 1]) : head;
    if (head >= 0)
      main.word.label = head === 0 ? 'root' : labelOf(main, mains[head - 1], label.replace(/^.*_/, ''), head === i + 2);
    own.forEach((piece, index) => piece !== main && attachPiece(piece, positionOf(main), own[index - 1]?.word.form));
  });

  const words = pieces.map(({ word }) => word);
  pieces.forEach(({ word, tags }, i) => {
    // The word before an auxiliary is its verb, or an earlier auxiliary of that verb.
    const main = i > 0 && ['aux', 'flat'].includes(words[i - 1].label) ? words[i - 1].head : i;
    const isSupported =
      tags[0] === 'VX' && main > 0 && words[main - 1].head === i + 1 && words[main - 1].label === 'advcl';
    if (isSupported) invert(words, main, asAuxiliary(word) ? 'aux' : 'flat');
  });
  demoteSurplusSubjects(words);
  const root = words.findIndex(({ head }) => head === 0) + 1;
  if (root > 0 && root < words.length && words[words.length - 1].label === 'punct') words[words.length - 1].head = root;
  return words;
}

/** Marks at the edges become words, and so do quotes and brackets anywhere. */
function splitPunctuation(word: Word, isCoarse: boolean): Piece[] {
  const hasTags = word.xpos !== '';
  const morphemes = hasTags ? morphemesOf(word.lemma) : (word.form.match(/\p{P}|\P{P}+/gu) ?? []);
  const phraseTags = (TAGS_BY_PHRASE[word.label.split('_')[0]] ?? 'NNG').replace(
    'EC',
    word.label.endsWith('MOD') ? 'ETM' : 'EC',
  );
  const written = hasTags
    ? word.xpos.split('+')
    : morphemes.map((morpheme) => (/\p{P}/u.test(morpheme) ? 'SP' : phraseTags));
  const tags = isCoarse ? written.map(fromMach) : written;
  const piece = (form: string, from: number, to: number): Piece => {
    const own = tags.slice(from, to).flatMap((tag) => tag.split('+'));
    const cells = hasTags
      ? { lemma: morphemes.slice(from, to).join('+'), xpos: written.slice(from, to).join('+') }
      : {};
    return { word: wordOf(form, { ...cells, upos: uposOf(own), glued: true }), tags: own };
  };
  const whole = [
    {
      ...piece(word.form, 0, tags.length),
      word: { ...word, upos: uposOf(tags.flatMap((tag) => tag.split('+'))), misc: [...word.misc] },
    },
  ];
  if (morphemes.length !== tags.length) return whole;

  const pieces: Piece[] = [];
  let at = 0;
  let from = 0;
  for (const [i, morpheme] of morphemes.entries()) {
    const isAtEdge = tags.slice(0, i).every(isPunctuationTag) || tags.slice(i).every(isPunctuationTag);
    if (!isPunctuationTag(tags[i]) || !(isAtEdge || /[\p{Ps}\p{Pe}\p{Pi}\p{Pf}"']/u.test(morpheme))) continue;
    const isInTail = i > from && tags.slice(i).every(isPunctuationTag);
    const found = isInTail ? word.form.lastIndexOf(morphemes.slice(i).join('')) : word.form.indexOf(morpheme, at);
    if (found < at || found > at !== i > from) return whole;
    if (i > from) pieces.push(piece(word.form.slice(at, found), from, i));
    pieces.push(piece(morpheme, i, i + 1));
    [at, from] = [found + morpheme.length, i + 1];
  }
  if (pieces.length === 0 || at < word.form.length !== from < tags.length) return whole;
  if (from < tags.length) pieces.push(piece(word.form.slice(at), from, tags.length));
  pieces[pieces.length - 1].word.glued = word.glued;
  return pieces;
}

function attachPiece({ word, tags }: Piece, head: number, previous: string | undefined): void {
  word.head = head;
  if (word.upos === 'PUNCT' || word.upos === 'ADP') {
    word.label = word.upos === 'ADP' ? 'case' : 'punct';
    return;
  }
  word.label = tags[0] === 'VCP' && asAuxiliary(word) ? 'cop' : previous === '(' ? 'appos' : 'flat';
  markForReview(word, 'label');
}

/** UD registers an auxiliary by its stem, so the whole lemma moves to MISC, as in the Korean treebanks. */
function asAuxiliary(word: Word): boolean {
  const [stem] = morphemesOf(word.lemma);
  if (!getLanguage('ko').auxiliaries.has(stem)) {
    markForReview(word, 'label');
    return false;
  }
  if (stem !== word.lemma) word.misc.push(miscItem('OrigLemma', word.lemma));
  [word.lemma, word.upos] = [stem, 'AUX'];
  return true;
}

function labelOf({ word, tags }: Piece, head: Piece, role: string, isAdjacent: boolean): string {
  const { upos } = word;
  const last = tags.findLast((tag) => !isPunctuationTag(tag)) ?? '';
  const isClause = upos === 'VERB' || upos === 'ADJ';
  const modifiesNominal =
    NOMINALS.includes(head.word.upos) ||
    (head.tags.includes('VCP') && role !== 'SBJ' && role !== 'AJT' && (isAdjacent || role === 'MOD'));
  const doubtful = (label: string): string => (markForReview(word, 'label'), label);
  if (upos === 'PUNCT') return 'punct';
  if (role === 'CNJ') return 'conj';
  if (role === 'SBJ') return isClause ? 'csubj' : 'nsubj';
  if (role === 'OBJ') return isClause ? 'ccomp' : 'obj';
  if (role === 'CMP') return isClause ? 'ccomp' : doubtful('xcomp');
  if (role === 'PRN') return doubtful(isClause ? 'parataxis' : 'appos');
  if (role === 'INT' || upos === 'INTJ') return last === 'JKV' ? 'vocative' : 'discourse';
  if (upos === 'CCONJ') return 'cc';
  if (upos === 'ADV') return 'advmod';
  if (upos === 'DET') return tags[0] === 'MMA' ? 'amod' : 'det';
  if (isClause && (last === 'ETM' || role === 'MOD'))
    return upos === 'ADJ' && isAdjacent ? 'amod' : head.tags[0] === 'NNB' ? 'acl' : doubtful('acl:relcl');
  if (isClause) return last === 'EC' && !modifiesNominal ? 'advcl' : doubtful(modifiesNominal ? 'acl' : 'advcl');
  if (!NOMINALS.includes(upos)) return doubtful('dep');
  if (last === 'JKG') return 'nmod:poss';
  if (role === 'AJT' && !NOMINALS.includes(head.word.upos)) return 'obl';
  if (!modifiesNominal) return doubtful('obl');
  if (upos === 'NUM' && isAdjacent) return 'nummod';
  if (last === 'NNP' && head.tags[0] === 'NNP' && isAdjacent) return 'flat';
  return last.startsWith('J') || !isAdjacent ? 'nmod' : 'compound';
}

function demoteSurplusSubjects(words: readonly Word[]): void {
  const hasSubject = new Set<number>();
  for (const word of words.filter(({ label }) => label.endsWith('subj')).reverse()) {
    if (hasSubject.has(word.head)) {
      word.label = 'dislocated';
      markForReview(word, 'label');
    }
    hasSubject.add(word.head);
  }
}
