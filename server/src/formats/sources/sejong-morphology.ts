import { t } from '@vscode/l10n';
import { clip } from '../../rules/words';
import { withCompatibilityJamo } from '../../languages/korean/morphemes';
import type { Format } from '../format';
import { type Failure, type Item, miscItem, type Word, wordOf } from '../imported';
import { isKoreanTag, readAnalysis, uposOf } from '../../languages/korean/source-tags';
import { bodyLines } from '../markup';
import { most } from '../sample';

/** The id may be missing. */
const ROW = /^\s*(?:([A-Z\d_]+-\d+)\s+)?(\S+)(?:\t+| {2,})(\S.*)$/;
const SENSE_NUMBER = /__\d+$/;

export const sejongMorphology: Format = {
  name: 'sejong-morphology',
  title: () => t('Sejong morphology'),
  notes:
    'Each line has one eojeol and its morphemes. There is no tree. A sentence ends at final punctuation or at a closing tag such as `</p>`. A sense number distinguishes words with the same spelling. Such numbers move to MISC.',
  triedOn: 'model-made samples',
  recognises: ({ text }) => {
    const rows = [...bodyLines(text)].filter((line) => line.text !== '' && !line.text.startsWith('#'));
    return /\p{Script=Hangul}/u.test(text) && most(rows, (line) => isRow(line.text));
  },
  languageOf: () => 'ko',
  read,
};

/** An analyser's output has a tag on the first piece too. */
function isRow(text: string): boolean {
  const [, , form = '', analysed = ''] = ROW.exec(text) ?? [];
  const isAnalysis = (part: string): boolean => readAnalysis(part)?.tags.every(isKoreanTag) === true;
  return isAnalysis(analysed) && !isAnalysis(form);
}

function* read(source: string): Generator<Item> {
  let words: Word[] = [];
  let first: { line: number; id?: string } | undefined;
  let failure: Failure | undefined;
  function* flush(): Generator<Item> {
    if (first) yield failure ?? { ...first, words };
    words = [];
    first = undefined;
    failure = undefined;
  }
  for (const { number, text, hadTags } of bodyLines(source)) {
    if (text === '' || hadTags) yield* flush();
    if (text === '') {
      if (hadTags) yield 'markup';
      continue;
    }
    const [, id, form, analysed = ''] = ROW.exec(text) ?? [];
    const word = wordFrom(form, analysed);
    if (endsSentence(words.at(-1), word)) yield* flush();
    first ??= { line: number, id };
    if (word) words.push(word);
    else failure ??= { line: number, cause: t('Expected morpheme/TAG, but found "{0}".', clip(analysed || text)) };
  }
  yield* flush();
}

function wordFrom(form: string, analysed: string): Word | undefined {
  const analysis = readAnalysis(analysed);
  if (!analysis) return undefined;
  const { morphemes, tags } = analysis;
  const lemma = morphemes.map((morpheme) => morpheme.replace(SENSE_NUMBER, '')).join('+');
  return wordOf(form, {
    lemma: withCompatibilityJamo(lemma),
    xpos: tags.join('+'),
    upos: uposOf(tags),
    misc: lemma === morphemes.join('+') ? [] : [miscItem('Senses', morphemes.join('+'))],
  });
}

/** A quotation does not, where a particle or the verb of saying goes on from it. */
function endsSentence(word: Word | undefined, next: Word | undefined): boolean {
  if (!word || !/SF(\+SS)*$/.test(word.xpos)) return false;
  return !(word.xpos.endsWith('SS') && next && (/^(J|VCP)/.test(next.xpos) || next.lemma.startsWith('하+')));
}
