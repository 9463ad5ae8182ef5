/** Sejong phrase structure, converted as in Choi and Palmer (2011). */
import { t } from '@vscode/l10n';
import { clip } from '../../rules/words';
import { withCompatibilityJamo } from '../../languages/korean/morphemes';
import { alignForms } from '../align-forms';
import { findHeads, parseHeadRules, SEJONG_RULES, type HeadRules, type Phrase } from '../head-rules';
import { type Item, markForReview, type SourceLine, wordOf } from '../imported';
import { fromMach, isKoreanTag, isMach, uposOf } from '../../languages/korean/source-tags';
import { readSejongTree } from '../sejong-brackets';
import type { Format } from '../format';
import { bodyLines } from '../markup';
import { most } from '../sample';
import { koreanPenn } from './korean-penn';

interface SejongOptions {
  readonly rules: HeadRules;
  /** Attaches each conjunct to the next, instead of all to the last. */
  readonly chainConjuncts: boolean;
}

/** A form such as `청소기(AB` opens no phrase. */
const FIRST_LEAF =
  /(?<![^\s()>])\((?:S|Q|NP|VP|VNP|AP|DP|IP|X|L|R)(?:[_-][A-Z]+)?(?:;\w+)?\s+\S+?\/([A-Z]{2,4})\s*[+)]/g;
/** Stands for a quotation, whose sentences follow as trees of their own. */
const QUOTATION = /^[QUW]=\d+$/;

export const sejong: Format = {
  name: 'sejong',
  title: () => t('Sejong phrase structure'),
  notes:
    'The heads and labels follow the rules of Choi and Palmer (2011). FORM is taken from the line that starts with `;`, which has the text of the sentence. The morphemes go to LEMMA and XPOS. Headway skips the header at the top of the file. It also skips a tree that has only a placeholder for a quotation, such as `Q=2`.',
  triedOn: 'real files',
  recognises: (sample) =>
    most(sample.all(FIRST_LEAF), isKoreanTag) &&
    /\p{Script=Hangul}|^;/mu.test(sample.text) &&
    !koreanPenn.recognises(sample),
  languageOf: () => 'ko',
  read: (source, { headRules = parseHeadRules(SEJONG_RULES), chainConjuncts = false }) =>
    readSejong(source, { rules: headRules, chainConjuncts }),
};

function* readSejong(source: string, options: SejongOptions): Generator<Item> {
  let sentence: SourceLine | undefined;
  let tree: SourceLine[] = [];
  function* flush(): Generator<Item> {
    if (tree.length > 0) yield convert(sentence, tree, options);
    else if (sentence) yield { line: sentence.number, cause: t('This sentence has no tree.') };
    sentence = undefined;
    tree = [];
  }
  for (const { number, text, hadTags } of bodyLines(source)) {
    const isSentence = /^\s*;/.test(text) && !/^\s*;\/S/.test(text);
    if (tree.length > 0 && (text === '' || (text.startsWith('(') && isBalanced(tree)))) yield* flush();
    if (isSentence) {
      yield* flush();
      sentence = { number, text: text.replace(/^\s*;/, '').trim() };
    } else if (hadTags && (text === '' || (tree.length === 0 && !text.startsWith('(')))) yield 'markup';
    else if (text !== '' && (tree.length > 0 || text.trimStart().startsWith('('))) tree.push({ number, text });
    else if (text !== '')
      yield { line: number, cause: t('"{0}" is neither a sentence nor part of a tree.', clip(text.trim())) };
  }
  yield* flush();
}

function isBalanced(lines: readonly SourceLine[]): boolean {
  const last = lines[lines.length - 1].text;
  if (!last.endsWith(')')) return false;
  const text = lines.map((line) => line.text).join('');
  return (text.match(/\((?!\/)/g)?.length ?? 0) <= (text.match(/\)(?!\/)/g)?.length ?? 0);
}

function convert(
  sentence: SourceLine | undefined,
  lines: readonly SourceLine[],
  { rules, chainConjuncts }: SejongOptions,
): Item {
  const tree = readSejongTree(lines);
  if ('cause' in tree) return tree;
  const { top, leaves } = tree;
  const line = sentence?.number ?? lines[0].number;
  const all = leaves.flatMap(({ morphemes }) => morphemes);
  const hasOwnWords = all.some((each) => /[\p{L}\p{N}]/u.test(each) && !QUOTATION.test(each));
  if (!hasOwnWords && all.some((each) => QUOTATION.test(each))) return 'markup';
  const number = /^\s*\(\w+;(\w+)/.exec(lines[0].text)?.[1] ?? '';
  const text = sentence?.text.startsWith(number) ? sentence.text.slice(number.length).trimStart() : sentence?.text;
  const bases = leaves.map(({ morphemes }) => morphemes.join('').normalize());
  const forms = text === undefined ? bases : alignForms(text, bases);
  if (!forms) return { line, cause: t('The leaves of the tree do not match this sentence.') };

  const isCoarse = leaves.some(({ tags }) => isMach(tags));
  const words = leaves.map(({ morphemes, tags }, i) =>
    wordOf(forms[i], {
      lemma: withCompatibilityJamo(morphemes.join('+')),
      xpos: tags.join('+'),
      upos: uposOf(isCoarse ? tags.map(fromMach) : tags),
    }),
  );
  if (!sentence) words.forEach((word, i) => leaves[i].morphemes.length > 1 && markForReview(word, 'form'));
  const root = findHeads(top, rules, (dependent, head) =>
    Object.assign(words[dependent.word - 1], {
      head: head.word,
      label: dependent.role || inferredLabel(dependent, head),
    }),
  );
  Object.assign(words[root - 1], { head: 0, label: 'ROOT' });

  if (chainConjuncts) {
    const following = new Map<number, number>();
    for (let position = words.length; position > 0; position--) {
      const word = words[position - 1];
      const { head } = word;
      if (word.label !== 'CNJ' || head < position) continue;
      word.head = following.get(head) ?? head;
      following.set(head, position);
    }
  }
  return { line, text, words, scheme: 'sejong' };
}

const LABEL_BY_HEAD: Partial<Record<string, string>> = {
  AP: 'AMOD',
  DP: 'DMOD',
  NP: 'NMOD',
  VP: 'VMOD',
  VNP: 'VMOD',
  IP: 'VMOD',
};

function inferredLabel(dependent: Phrase, head: Phrase): string {
  return dependent.category === 'AP' ? 'ADV' : (LABEL_BY_HEAD[head.category] ?? 'DEP');
}
