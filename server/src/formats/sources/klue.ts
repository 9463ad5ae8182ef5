/** KLUE-DP, in and out. */
import { t } from '@vscode/l10n';
import { sentenceId, spellText, textComments, tokensOf } from '../../conllu/metadata';
import type { Sentence } from '../../conllu/sentence';
import { morphemesOf } from '../../languages/korean/morphemes';
import { type Failure, type Imported, type Item, miscItem, miscValue, type SourceLine, wordOf } from '../imported';
import { isKoreanTag, uposOf } from '../../languages/korean/source-tags';
import { rowsFault, tablesOf } from '../rows';
import type { Format } from '../format';
import { most } from '../sample';

const HEADER_COMMENT = '# klue_header = ';
/** Readers of the format skip five lines. */
const OWN_HEADER = [
  'KLUE-DP format',
  'cells are separated by tabs',
  'sentences are separated by blank lines',
  'comments start with ##',
  'INDEX\tWORD_FORM\tLEMMA\tPOS\tHEAD\tDEPREL',
];

export const klue: Format = {
  name: 'klue',
  title: () => 'KLUE-DP',
  notes: '`--to klue` exports the file in its original form.',
  triedOn: 'real files',
  recognises: ({ rows, text }) =>
    most(rows, ({ length }) => length === 6) &&
    (/^## \S+\t/m.test(text) ||
      (/\p{Script=Hangul}/u.test(text) && most(rows, (cells) => (cells.at(3) ?? '').split('+').every(isKoreanTag)))),
  languageOf: () => 'ko',
  read,
};

function* read(source: string): Generator<Item> {
  let header: string[] = [];
  for (const lines of tablesOf(source)) {
    const firstRow = lines.findIndex(({ text }) => !text.startsWith('##'));
    const comments = (firstRow < 0 ? lines : lines.slice(0, firstRow)).map(({ text }) => text.slice(2).trimStart());
    const title = /^(\S+)\t(.*)$/.exec(comments.at(-1) ?? '');
    header.push(...(title ? comments.slice(0, -1) : comments).map((comment) => HEADER_COMMENT + comment));
    if (firstRow < 0 && title) yield { line: lines[lines.length - 1].number, cause: t('This sentence has no tree.') };
    if (firstRow < 0) continue;
    const sentence = sentenceOf(lines.slice(firstRow));
    yield 'cause' in sentence ? sentence : { ...sentence, id: title?.[1], text: title?.[2], comments: header };
    if (!('cause' in sentence)) header = [];
  }
}

function sentenceOf(lines: readonly SourceLine[]): Imported | Failure {
  const rows = lines.map(({ text }) => text.trimEnd().split('\t'));
  const fault = rowsFault(lines, rows, 6, 4);
  if (fault) return fault;
  const words = rows.map(([, form, morphemes, xpos, head, label]) => {
    const lemma = morphemes.trim().split(/ +/).join('+');
    // A morpheme with a plus sign in it could not be told from two.
    const misc = morphemesOf(lemma).join(' ') === morphemes ? [] : [miscItem('KlueLemma', morphemes)];
    return wordOf(form, {
      lemma,
      xpos,
      upos: uposOf(xpos.split('+')),
      head: head === '_' ? -1 : Number(head),
      label,
      misc,
    });
  });
  return { line: lines[0].number, words, scheme: 'klue' };
}

export function toKlue(sentence: Sentence, ordinal: number): string {
  const commented = (prefix: string): string[] =>
    sentence.comments.flatMap(({ content }) => (content.startsWith(prefix) ? content.slice(prefix.length) : []));
  const kept = commented(HEADER_COMMENT);
  const text =
    commented('# text_orig = ').at(0) ?? textComments(sentence).at(0)?.value ?? spellText(tokensOf(sentence));
  const comments = [
    ...(kept.length === 0 && ordinal === 1 ? OWN_HEADER : kept),
    `${sentenceId(sentence) ?? ordinal}\t${text}`,
  ];
  const rows = sentence.words.map(({ id, form, lemma, xpos, head, deprel, misc }) => {
    const original = miscValue(misc, 'KlueLemma');
    const morphemes = original.trim().split(/ +/).join('+') === lemma ? original : morphemesOf(lemma).join(' ');
    return [id, form, morphemes, xpos, head, deprel].join('\t');
  });
  return `${[...comments.map((comment) => `## ${comment}`), ...rows].join('\n')}\n\n`;
}
