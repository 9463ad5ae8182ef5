/** The Penn Korean Treebank: Penn's brackets, whose leaves are eojeols written `morpheme/TAG+morpheme/TAG`. */
import { t } from '@vscode/l10n';
import { withCompatibilityJamo } from '../../languages/korean/morphemes';
import { fromPennKorean, isPennKoreanTag } from '../../languages/korean/penn-tags';
import { isKoreanTag, readAnalysis, uposOf } from '../../languages/korean/source-tags';
import { clip } from '../../rules/words';
import { alignForms } from '../align-forms';
import { TRACE, unclosed } from '../brackets';
import type { Format } from '../format';
import { findHeads, type HeadRules, parseHeadRules, type Phrase } from '../head-rules';
import { type Item, linesOf, markForReview, miscItem, type SourceLine, type Word, wordOf } from '../imported';
import { most } from '../sample';
import { tableOf } from '../../base/table';

const RULES = `
S|VP right VP|VV|VJ|VX|ADJP|CV|LV; S; *
* right *`;
const LABEL_BY_ROLE = tableOf('SBJ SBJ; OBJ OBJ; CMP COMP; AJT ADV; INT VOC');
/** A leaf may be a bracket itself. */
const TOKEN = /(?:[()]|[^\s()]+?)\/[A-Z]{2,3}(?:\+(?:[()]|[^\s()]+?)\/[A-Z]{2,3})*(?=[\s)]|$)|\([^\s()]*|\)|[^\s()]+/g;
const BRACKETS = tableOf('( -LRB-; ) -RRB-');

export const koreanPenn: Format = {
  name: 'korean-penn',
  title: () => t('Penn Korean Treebank brackets'),
  notes:
    'The last word of a phrase is its head, and traces are dropped. FORM is taken from the line that starts with `;;`. Headway converts the labels and XPOS to those of Sejong, and saves the original Penn tags in MISC.',
  triedOn: 'model-made samples',
  recognises: (sample) => {
    const tags = sample.all(/[가-힣]\/([A-Z]{2,3})(?=[\s+)])/g);
    const hasTrees = /^\s*\(\s*\(?[A-Z]+[\w=-]*\s/m.test(sample.text);
    const hasOwnTags = 4 * tags.filter((tag) => !isKoreanTag(tag)).length > tags.length;
    return hasTrees && most(tags, isPennKoreanTag) && (hasOwnTags || /^;;\w+:\w+:/m.test(sample.text));
  },
  languageOf: () => 'ko',
  read: (source, { headRules = parseHeadRules(RULES) }) => read(source, headRules),
};

function* read(source: string, rules: HeadRules): Generator<Item> {
  let sentence: SourceLine | undefined;
  let tree: SourceLine[] = [];
  let depth = 0;
  function* flush(): Generator<Item> {
    if (tree.length > 0) yield convert(sentence, tree, rules);
    else if (sentence) yield { line: sentence.number, cause: t('This sentence has no tree.') };
    sentence = undefined;
    tree = [];
    depth = 0;
  }
  for (const line of linesOf(source)) {
    if (line.text.startsWith(';')) {
      yield* flush();
      sentence = line;
    } else if (line.text.trim() !== '') {
      tree.push(line);
      const brackets = (line.text.match(TOKEN) ?? []).filter((token) => !readAnalysis(token));
      depth += brackets.reduce((sum, token) => sum + Number(token.startsWith('(')) - Number(token === ')'), 0);
      if (depth <= 0) yield* flush();
    }
  }
  yield* flush();
}

function convert(sentence: SourceLine | undefined, lines: readonly SourceLine[], rules: HeadRules): Item {
  const line = (sentence ?? lines[0]).number;
  const top: Phrase = { category: '', role: '', children: [], word: 0 };
  const open = [top];
  const words: Word[] = [];
  for (const token of lines.flatMap(({ text }) => text.match(TOKEN) ?? [])) {
    const analysis = readAnalysis(token);
    const current = open[open.length - 1];
    if (analysis) {
      const word = words.push(wordFrom(analysis.morphemes, analysis.tags));
      const category = analysis.tags.some((tag) => /^(V[VJX]|CO|XS[VJ])$/.test(tag)) ? 'VV' : analysis.tags[0];
      current.children.push({ category, role: '', children: [], word });
    } else if (token.startsWith('(')) {
      const [category, ...roles] = token.slice(1).split(/[-=]/);
      open.push({
        category,
        role: roles.flatMap((role) => LABEL_BY_ROLE.get(role) ?? []).at(0) ?? '',
        children: [],
        word: 0,
      });
    } else if (token === ')' && open.length > 1) {
      open.pop();
      if (current.children.length > 0) open[open.length - 1].children.push(current);
    } else if (!TRACE.test(token)) return { line, cause: t('Expected morpheme/TAG, but found "{0}".', clip(token)) };
  }
  if (open.length > 1) return { line, cause: unclosed(open.length - 1) };
  if (words.length === 0) return { line, cause: t('This tree has no words.') };

  // A tilde marks what was glued to its neighbour.
  const text = sentence?.text
    .replace(/^;+(\w+:)*\s*/, '')
    .replace(/\s+~(?=\S)|(?<=\S)~\s+(?!~)/g, '')
    .trim();
  const forms =
    text === undefined
      ? undefined
      : alignForms(
          text,
          words.map(({ form }) => form),
        );
  if (text !== undefined && !forms) return { line, cause: t('The leaves of the tree do not match this sentence.') };
  for (const [i, word] of words.entries()) {
    if (forms) word.form = forms[i];
    else if (word.xpos.includes('+')) markForReview(word, 'form');
  }
  const attach = (dependent: Phrase, head: Phrase): void => {
    const word = words[dependent.word - 1];
    word.head = head.word;
    word.label = dependent.role || labelOf(word, words[head.word - 1]);
  };
  const root = findHeads(top, rules, attach, ({ word }) => words[word - 1].upos === 'PUNCT');
  Object.assign(words[root - 1], { head: 0, label: 'ROOT' });
  return { line, text, words, scheme: 'sejong' };
}

function wordFrom(written: readonly string[], pennTags: readonly string[]): Word {
  const morphemes = written.map((morpheme) => BRACKETS.get(morpheme) ?? morpheme);
  const tags = pennTags.map((tag, i) => fromPennKorean(tag, morphemes[i]));
  return wordOf(morphemes.join('').normalize(), {
    lemma: withCompatibilityJamo(morphemes.join('+')),
    upos: uposOf(tags),
    xpos: tags.join('+'),
    misc: [miscItem('PennTags', pennTags.join('+'))],
  });
}

function labelOf(word: Word, head: Word): string {
  if (word.upos === 'PUNCT') return 'DEP';
  if (word.upos === 'ADV') return 'ADV';
  if (word.xpos.endsWith('JC')) return 'CNJ';
  return head.upos === 'VERB' || head.upos === 'ADJ' ? 'VMOD' : 'NMOD';
}
