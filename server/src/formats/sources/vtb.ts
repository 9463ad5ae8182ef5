import { t } from '@vscode/l10n';
import { languageOfWords } from '../../languages/detect';
import { leavesIn, readBrackets } from '../brackets';
import type { Format } from '../format';
import { findHeads, type HeadRules, parseHeadRules, type Phrase } from '../head-rules';
import { type Imported, type Word, wordOf } from '../imported';
import { most } from '../sample';
import { tableOf } from '../../base/table';
import {
  BRACKETS,
  hasNiiTags,
  NII_UPOS,
  VIETNAMESE_UPOS,
  vietnameseUpos,
  withSpaces,
} from '../../languages/vietnamese/source-tags';

/** For a phrase without a head mark. Vietnamese heads come first, and a clause's is its predicate. */
const RULES = `
S|SQ|SF|SC|SE left VP; AP|ADJP; S|SQ; UCP; NP; *
SBAR left S|SQ|SBAR; VP; AP|ADJP; NP; *
NP|WHNP left NP|Nc|Nu|Np|N|P|Ny|Nb|Nn|Nr|Nt|Pp; *
VP|WHVP left VP|V|Vv|Vc|Vcp|Ve; A|AP|ADJP; *
AP|ADJP|WHAP left AP|ADJP|A|Aa; *
PP|WHPP left PP|E|Cs; *
QP left QP|M|Num; *
* left *`;

const LABEL_BY_ROLE = tableOf(
  'sub SUB SBJ; dob DOB; iob IOB; prd PRD; tmp TMP; loc LOC; dir DIR; mnr MNR; prp PRP; ext EXT; cnd CND; cnc CNC; voc VOC',
);
const LABEL_BY_PARENT = tableOf('nmod NP WHNP QP; vmod VP WHVP S SQ SF SC SE; amod AP ADJP WHAP; pmod PP WHPP');
const TRACE = /^\*(\w*\*)?(-\d+)?$/;

export const vtb: Format = {
  name: 'vtb',
  title: () => t('Vietnamese Treebank brackets'),
  notes:
    "A child whose tag has `-H` is the head of its phrase. If no child has it, Headway finds the head by rule. The labels are VnDT's. Headway detects whether the file has the tags of VLSP or those of the NII Vietnamese Treebank. `<s>` tags and traces are dropped.",
  triedOn: 'model-made samples',
  recognises: (sample) => {
    const leaves = leavesIn(sample);
    const isVietnamese =
      languageOfWords(leaves.map(({ word }) => word)) === 'vi' ||
      leaves.some(({ label }) => /^[NVAP]\w?-H$/.test(label));
    return (
      isVietnamese &&
      most(leaves, ({ label }) => [VIETNAMESE_UPOS, NII_UPOS].some((tags) => tags.has(phraseOf(label).category)))
    );
  },
  languageOf: () => 'vi',
  read: (source, { headRules = parseHeadRules(RULES) }) =>
    readBrackets(source, {
      wordsHaveSpaces: true,
      phraseOf,
      wordOf: hasNiiTags(source) ? niiLeafOf : leafOf,
      sentenceOf: (top, words, line) => sentenceOf(top, words, line, headRules),
    }),
};

function phraseOf(label: string): Pick<Phrase, 'category' | 'role' | 'isHead'> {
  const [category, ...roles] = label.startsWith('-') ? [label] : label.split(/[-=]/);
  const role = roles.find((each) => LABEL_BY_ROLE.has(each)) ?? '';
  return { category, role, isHead: roles.includes('H') };
}

function leafOf(xpos: string, text: string): Word | undefined {
  if (/^-?NONE-?$/.test(xpos) || (text !== '*' && TRACE.test(text))) return undefined;
  const form = BRACKETS.get(text) ?? withSpaces(text);
  return wordOf(form, { xpos, upos: vietnameseUpos(form, xpos) });
}

function niiLeafOf(xpos: string, text: string): Word | undefined {
  const word = leafOf(xpos, text);
  return word && word.upos !== 'PUNCT' ? { ...word, upos: NII_UPOS.get(xpos) ?? word.upos } : word;
}

function sentenceOf(top: Phrase, words: Word[], line: number, rules: HeadRules): Imported {
  markPredicates(top);
  const attach = (dependent: Phrase, head: Phrase, parent: Phrase): void => {
    const { children } = parent;
    const place = children.indexOf(dependent);
    const isCoordinator = (index: number): boolean =>
      index > children.indexOf(head) &&
      /^C[Ccp]?$/.test(children[index].category) &&
      children.at(index + 1)?.category === head.category;
    // As in VnDT, a later conjunct depends on its conjunction.
    const arc = isCoordinator(place - 1)
      ? { head: children[place - 1].word, label: 'conj' }
      : { head: head.word, label: isCoordinator(place) ? 'coord' : labelOf(dependent, head, parent, words) };
    Object.assign(words[dependent.word - 1], arc);
  };
  const root = findHeads(top, rules, attach, ({ word }) => words[word - 1].upos === 'PUNCT');
  Object.assign(words[root - 1], { head: 0, label: 'root' });
  return { line, words, scheme: 'vndt' };
}

/** In a clause without a verb phrase, the subject would otherwise win. */
function markPredicates(top: Phrase): void {
  const phrases = [top];
  for (const { category, children } of phrases) {
    const predicate = children.findIndex(({ role }) => role === 'PRD');
    const hasHead = children.some((child) => child.isHead || child.category === 'VP');
    if (category.startsWith('S') && predicate >= 0 && !hasHead)
      children[predicate] = { ...children[predicate], isHead: true };
    for (const child of children) phrases.push(child);
  }
}

function labelOf(dependent: Phrase, head: Phrase, parent: Phrase, words: readonly Word[]): string {
  const { upos } = words[dependent.word - 1];
  const byParent = LABEL_BY_PARENT.get(parent.category) ?? 'dep';
  if (upos === 'PUNCT') return 'punct';
  if (dependent.role !== '') return LABEL_BY_ROLE.get(dependent.role) ?? byParent;
  if (byParent === 'pmod' && dependent.word > head.word) return 'pob';
  if (byParent === 'nmod' && (upos === 'DET' || upos === 'NUM')) return 'det';
  return byParent === 'vmod' && upos === 'ADV' ? 'adv' : byParent;
}
