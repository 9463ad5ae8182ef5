/** The dependency and morpheme layers of the NIKL Modu corpus, as JSON. */
import { t } from '@vscode/l10n';
import { dequal } from 'dequal';
import * as z from 'zod/mini';
import { InputError } from '../../base/input-error';
import { uposOf } from '../../languages/korean/source-tags';
import type { Format } from '../format';
import { type Failure, type Imported, type Item, wordOf } from '../imported';
import { oneLine, parseJson } from '../json';
import {
  cellsIn,
  MorphemeLayer,
  morphemeLayerOf,
  NIKL_COMMENTS,
  Numeral,
  WordLayer,
  wordLayerOf,
} from '../nikl-layers';
import { rowsFault } from '../rows';

const Corpus = z.looseObject({
  document: z.array(z.looseObject({ id: z.optional(z.unknown()), sentence: z.optional(z.array(z.unknown())) })),
});
const Sentence = z.object({
  id: z.optional(Numeral),
  form: z.optional(z.string()),
  word: z.optional(WordLayer),
  morpheme: z.optional(MorphemeLayer),
  MP: z.optional(MorphemeLayer),
  DP: z.optional(z.array(z.object({ word_id: Numeral, word_form: z.string(), head: Numeral, label: z.string() }))),
});

export const nikl: Format = {
  name: 'nikl',
  title: () => t('NIKL Modu JSON'),
  notes:
    'Trees come from the JSON field `DP`. It records each arc twice, in the fields `head` and `dependent`. If the two differ, Headway uses `head`. Lemmas and XPOS come from the field `morpheme`. A file may lack `DP` or `morpheme`. Metadata and other annotation are kept in `nikl_` comments, and `--to nikl` gives them back.',
  triedOn: 'model-made samples',
  recognises: ({ text }) => /^\s*\{/.test(text) && /"document"\s*:/.test(text) && /"sentence"\s*:/.test(text),
  languageOf: () => 'ko',
  read,
};

/** Everything outside ASCII that is no composed letter is escaped, so that the comment is one line in NFC. */
function keeping(name: string, rest: object): string[] {
  const escaped = (text: string): string =>
    text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const json = JSON.stringify(rest).replace(/[^ -~가-힣]+/g, escaped);
  return json === '{}' ? [] : [`# ${name} = ${json}`];
}

function* read(text: string): Generator<Item> {
  const corpus = Corpus.safeParse(parseJson(text)).data;
  if (!corpus) throw new InputError(t('This JSON has no "document" list with sentences.'));
  const lineOf = lineFinder(text);
  let comments = keeping(NIKL_COMMENTS.corpus, { ...corpus, document: undefined });
  for (const { id, sentence: sentences, ...rest } of corpus.document) {
    const isNamed = typeof id === 'string';
    comments = [
      ...comments.filter((comment) => comment.includes(NIKL_COMMENTS.corpus)),
      ...(isNamed ? [`# newdoc id = ${oneLine(id)}`] : []),
      ...keeping(NIKL_COMMENTS.document, isNamed ? rest : { id, ...rest }),
    ];
    if (!sentences)
      yield { line: lineOf(Numeral.safeParse(id).data), cause: t('This document has no "sentence" list.') };
    for (const entry of sentences ?? []) {
      const sentence = sentenceOf(entry, lineOf(z.object({ id: Numeral }).safeParse(entry).data?.id));
      yield 'cause' in sentence ? sentence : { ...sentence, comments: [...comments, ...(sentence.comments ?? [])] };
      if (!('cause' in sentence)) comments = [];
    }
  }
}

function sentenceOf(entry: unknown, line: number): Imported | Failure {
  const { data, error } = Sentence.safeParse(entry);
  const lacking = { line, cause: t('This sentence lacks a usable {0}.', error?.issues[0].path.join('.') || 'DP') };
  if (!data) return lacking;
  const morphemes = data.morpheme ?? data.MP ?? [];
  const forms =
    data.word?.map(({ form }) => form) ?? (morphemes.length > 0 ? data.form?.trim().split(/\s+/) : []) ?? [];
  const arcs = data.DP?.length
    ? data.DP
    : forms.map((form, i) => ({ word_id: i + 1, word_form: form, head: '_', label: '' }));
  if (arcs.length === 0) return lacking;
  const rows = arcs.map(({ word_id: id, word_form: form, head, label }) => [
    String(id),
    oneLine(form),
    Number(head) === -1 ? '0' : String(head),
    oneLine(label),
  ]);
  const fault = rowsFault(
    rows.map(() => ({ number: line })),
    rows,
    4,
    2,
  );
  if (fault) return fault;
  const words = rows.map(([, form, head, label], i) => {
    const { lemma, xpos } = cellsIn(morphemes, i + 1);
    return wordOf(form, {
      lemma,
      xpos,
      upos: xpos && uposOf(xpos.split('+')),
      head: head === '_' ? -1 : Number(head),
      label,
    });
  });
  const text = data.form && oneLine(data.form);
  const original = z.record(z.string(), z.unknown()).parse(entry);
  // What the export would write by itself need not be kept. Null says that the source had no such layer.
  const rest = {
    ...original,
    id: undefined,
    DP: undefined,
    form: data.form === text ? undefined : data.form,
    word: dequal(original.word, wordLayerOf(text ?? '', words)) ? undefined : (original.word ?? null),
    morpheme: dequal(original.morpheme, morphemeLayerOf(words)) ? undefined : original.morpheme,
  };
  const id = data.id === undefined ? undefined : oneLine(String(data.id));
  return { line, id, text, words, comments: keeping(NIKL_COMMENTS.sentence, rest), scheme: 'klue' };
}

/** Finds each sentence's line by its id, searching on from the one before. */
function lineFinder(text: string): (id: string | number | undefined) => number {
  const ids = /"id"\s*:\s*("[^"\n]*"|\d+)/g;
  let counted = 0;
  let line = 1;
  return (id) => {
    for (let match = id === undefined ? null : ids.exec(text); match; match = ids.exec(text)) {
      if (match[1] !== JSON.stringify(id)) continue;
      for (; counted < match.index; counted++) line += Number(text[counted] === '\n');
      return line;
    }
    if (id !== undefined) ids.lastIndex = text.length;
    return line;
  };
}
