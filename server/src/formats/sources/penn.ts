/** Penn Treebank brackets. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { SCHEMES } from '../../ud/schemes';
import { findHeads, parseHeadRules, PENN_RULES, type HeadRules, type Phrase } from '../head-rules';
import { type Imported, type Word, wordOf } from '../imported';
import { tableOf } from '../../base/table';
import type { Format } from '../format';
import { languageOfWords } from '../../languages/detect';
import { leavesIn, readBrackets, TRACE } from '../brackets';
import { most, Sample } from '../sample';
import { CONTENT_HEAD_RULES, englishLabel } from '../ud/english';

export const PENN_UPOS =
  tableOf(`NOUN NN NNS; PROPN NNP NNPS; VERB VB VBD VBG VBN VBP VBZ; AUX MD; ADJ JJ JJR JJS AFX; ADV RB RBR RBS WRB;
  PRON PRP PRP$ WP WP$ EX; DET DT PDT WDT; ADP IN RP; PART TO POS; NUM CD; CCONJ CC; INTJ UH; SYM SYM $ #; PUNCT . , : \`\` '' -LRB- -RRB- HYPH NFP PUNCT`);

const ESCAPES: Record<string, string> = { LRB: '(', RRB: ')', LSB: '[', RSB: ']', LCB: '{', RCB: '}' };
const CLINGS_LEFT = /^([.,;:!?%)\]}”’]+|''|n['’]t|['’](s|re|ve|ll|d|m))$/i;
const CLINGS_RIGHT = /^([([{“‘$]|``)$/;

type Labeller = (dependent: Phrase, head: Phrase, parent: Phrase, words: readonly Word[]) => string;

export const penn: Format = {
  name: 'penn',
  title: () => t('Penn brackets'),
  notes: 'Heads are found by the rules of Collins. Traces are dropped, and codes such as `-LRB-` become brackets.',
  triedOn: 'real files',
  recognises: (sample) => {
    const leaves = leavesIn(sample);
    const isEnglish =
      most(leaves, ({ word }) => /^[ -~]+$/.test(word)) && !languageOfWords(leaves.map(({ word }) => word));
    return isEnglish && most(leaves, ({ label }) => PENN_UPOS.has(label));
  },
  languageOf: () => 'en',
  read: (source, { ud, headRules }) => {
    if (most(leavesIn(new Sample(source)), ({ word }) => /\p{Script=Hangul}/u.test(word)))
      throw new InputError(t('These trees are Korean, and the rules for Penn brackets are for English.'));
    const rules = headRules ?? parseHeadRules(ud ? CONTENT_HEAD_RULES : PENN_RULES);
    return readBrackets(source, {
      wordsHaveSpaces: false,
      phraseOf,
      wordOf: leafOf,
      sentenceOf: (top, words, line) => sentenceOf(top, words, line, rules, ud ? englishLabel : ownLabel),
    });
  },
};

function phraseOf(label: string): Pick<Phrase, 'category' | 'role'> {
  const [category, ...roles] = label.startsWith('-') ? [label] : label.split(/[-=]/);
  return { category, role: roles.find((role) => SCHEMES.penn.includes(role)) ?? '' };
}

function leafOf(xpos: string, text: string): Word | undefined {
  const form = text.replace(/-([LR][RSC]B)-/g, (_, name: string) => ESCAPES[name]).replace(/\\([/*])/g, '$1');
  // Some treebanks put a trace directly into its phrase, without a tag.
  return xpos === '-NONE-' || (TRACE.test(text) && !PENN_UPOS.has(xpos))
    ? undefined
    : wordOf(form, { xpos, upos: PENN_UPOS.get(xpos) ?? 'X' });
}

function sentenceOf(top: Phrase, words: Word[], line: number, rules: HeadRules, labelOf: Labeller): Imported {
  const isMark = ({ word }: Phrase): boolean => words[word - 1].upos === 'PUNCT';
  const root = findHeads(
    top,
    rules,
    (dependent, head, parent) =>
      Object.assign(words[dependent.word - 1], { head: head.word, label: labelOf(dependent, head, parent, words) }),
    isMark,
  );
  Object.assign(words[root - 1], { head: 0, label: 'ROOT' });
  words.forEach((word, i) => {
    const next = words.at(i + 1);
    word.glued =
      next !== undefined &&
      (CLINGS_LEFT.test(next.form) ||
        CLINGS_RIGHT.test(word.form) ||
        [word.xpos, next.xpos].includes('HYPH') ||
        word.xpos === '``' ||
        next.xpos === "''");
  });
  return { line, words, scheme: 'penn' };
}

const LABEL_BY_PARENT = tableOf(
  'NMOD NP NX NML NAC WHNP; VMOD VP S SINV SQ SBARQ; AMOD ADJP ADVP WHADJP WHADVP QP; PMOD PP WHPP',
);

function ownLabel(dependent: Phrase, _: Phrase, parent: Phrase, words: readonly Word[]): string {
  if (words[dependent.word - 1].upos === 'PUNCT') return 'P';
  return dependent.role || (dependent.category === 'ADVP' ? 'ADV' : (LABEL_BY_PARENT.get(parent.category) ?? 'DEP'));
}
