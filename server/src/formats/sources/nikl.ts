/** The dependency layer of the NIKL Modu corpus, as JSON. */
import { t } from '@vscode/l10n';
import * as z from 'zod/mini';
import { InputError } from '../../base/input-error';
import { type Item, wordOf } from '../imported';
import { rowsFault } from '../rows';
import type { Format } from '../format';
import { parseJson, oneLine } from '../json';

const Corpus = z.object({
  document: z.array(z.object({ id: z.optional(z.unknown()), sentence: z.optional(z.array(z.unknown())) })),
});
const Numeral = z.union([z.number(), z.string()]);
const Sentence = z.object({
  id: z.optional(Numeral),
  form: z.optional(z.string()),
  DP: z
    .array(z.object({ word_id: Numeral, word_form: z.string(), head: Numeral, label: z.string() }))
    .check(z.minLength(1)),
});

export const nikl: Format = {
  name: 'nikl',
  title: () => t('NIKL Modu JSON'),
  notes: '`head` is trusted over `dependent`. It has no tags, so the checker asks for none.',
  triedOn: 'model-made samples',
  recognises: ({ text }) => /^\s*\{/.test(text) && /"document"\s*:/.test(text) && /"sentence"\s*:/.test(text),
  languageOf: () => 'ko',
  read,
};

function* read(text: string): Generator<Item> {
  const corpus = Corpus.safeParse(parseJson(text)).data;
  if (!corpus) throw new InputError(t('This JSON has no "document" list with sentences.'));
  const lineOf = lineFinder(text);
  for (const document of corpus.document) {
    let comments = typeof document.id === 'string' ? [`# newdoc id = ${oneLine(document.id)}`] : [];
    if (!document.sentence)
      yield { line: lineOf(Numeral.safeParse(document.id).data), cause: t('This document has no "sentence" list.') };
    for (const entry of document.sentence ?? []) {
      const line = lineOf(z.object({ id: Numeral }).safeParse(entry).data?.id);
      const { data, error } = Sentence.safeParse(entry);
      if (!data) {
        yield { line, cause: t('This sentence lacks a usable {0}.', error.issues[0].path.join('.') || 'DP') };
        continue;
      }
      const rows = data.DP.map(({ word_id: id, word_form: form, head, label }) => [
        String(id),
        oneLine(form),
        Number(head) === -1 ? '0' : String(head),
        oneLine(label),
      ]);
      const words = rows.map(([, form, head, label]) =>
        wordOf(form, { head: head === '_' ? -1 : Number(head), label }),
      );
      const id = data.id === undefined ? undefined : oneLine(String(data.id));
      yield (
        rowsFault(
          rows.map(() => ({ number: line })),
          rows,
          4,
          2,
        ) ?? { line, id, text: data.form && oneLine(data.form), words, comments, scheme: 'klue' }
      );
      comments = [];
    }
  }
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
