import { t } from '@vscode/l10n';
import * as z from 'zod/mini';
import { InputError } from '../../base/input-error';
import { attribute } from '../../conllu/attributes';
import { languageOfWords } from '../../languages/detect';
import type { Format } from '../format';
import { type Failure, type Imported, type Item, miscItem, type Word, wordOf } from '../imported';
import { oneLine, parseJson } from '../json';
import { rowsFault } from '../rows';

const Cell = z.nullish(z.string());
const Offset = z.nullish(z.number());
const StanzaWord = z.object({
  id: z.union([z.number(), z.string(), z.array(z.number())]),
  text: z.string(),
  lemma: Cell,
  upos: Cell,
  xpos: Cell,
  feats: Cell,
  head: z.nullish(z.union([z.number(), z.string()])),
  deprel: Cell,
  misc: Cell,
  ner: Cell,
  start_char: Offset,
  end_char: Offset,
});
type StanzaWord = z.infer<typeof StanzaWord>;

export const stanza: Format = {
  name: 'stanza',
  title: () => t("Stanza's JSON"),
  notes:
    'This is the output of `print(doc)` or `doc.to_dict()` in Python. Headway works out `SpaceAfter` from the positions of the words in the text. Named entities become `NER` in MISC.',
  triedOn: 'model-made samples',
  recognises: ({ text }) =>
    /^\s*\[\s*(\[\s*)?\{/.test(text) &&
    /"id"\s*:\s*(\[\s*|")?1\b/.test(text) &&
    /"text"\s*:/.test(text) &&
    /"(upos|head|start_char)"\s*:/.test(text),
  languageOf: (sample) => languageOfWords(sample.all(/"text"\s*:\s*"([^"]*)"/g).map(unescaped)),
  read,
};

function unescaped(text: string): string {
  return text.replace(/\\u([\da-f]{4})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))).normalize();
}

function* read(source: string): Generator<Item> {
  const list = z.array(z.unknown()).safeParse(parseJson(source)).data;
  if (!list) throw new InputError(t('This JSON is not a list of sentences.'));
  const lines = sentenceLines(source);
  for (const [index, sentence] of (list.every((each) => Array.isArray(each)) ? list : [list]).entries()) {
    const line = lines.at(index) ?? 1;
    const { data, error } = z.array(StanzaWord).check(z.minLength(1)).safeParse(sentence);
    yield data
      ? sentenceOf(data, line)
      : { line, cause: t('This sentence lacks a usable {0}.', error.issues[0].path.join('.') || 'text') };
  }
}

/** Where each inner list starts. */
function sentenceLines(source: string): number[] {
  const lines: number[] = [];
  let line = 1;
  let depth = 0;
  for (const [token] of source.matchAll(/"(?:[^"\\\n]|\\.)*"|[[\]\n]/g)) {
    line += Number(token === '\n');
    depth += Number(token === '[') - Number(token === ']');
    if (token === '[' && depth === 2) lines.push(line);
  }
  return lines;
}

function sentenceOf(entries: readonly StanzaWord[], line: number): Imported | Failure {
  const idsOf = ({ id }: StanzaWord): string[] => (Array.isArray(id) ? id.map(String) : String(id).split('-'));
  const words: Word[] = [];
  const rows: string[][] = [];
  let range: StanzaWord | undefined;
  let previous: { entry: StanzaWord; lastWord: number } | undefined;
  for (const entry of entries) {
    const [first, last = first] = idsOf(entry);
    const isInRange = previous !== undefined && Number(first) <= previous.lastWord;
    const before = words.at(-1);
    if (before && previous && !isInRange) before.glued = isGlued(previous.entry, entry);
    if (!isInRange) previous = { entry, lastWord: Number(last) };
    if (last !== first) {
      range = entry;
      continue;
    }
    const word = wordFrom(entry);
    if (range && previous) word.token = { form: oneLine(range.text), words: previous.lastWord - words.length };
    range = undefined;
    words.push(word);
    rows.push([first, word.form, String(entry.head ?? '_')]);
  }
  return (
    rowsFault(
      rows.map(() => ({ number: line })),
      rows,
      3,
      2,
    ) ?? { line, words }
  );
}

function isGlued(token: StanzaWord, next: StanzaWord): boolean {
  // Older versions keep the offsets in `misc`.
  const offsetOf = (entry: StanzaWord, name: 'start_char' | 'end_char'): string =>
    String(entry[name] ?? attribute(entry.misc ?? '', name));
  const end = offsetOf(token, 'end_char');
  return token.misc?.includes('SpaceAfter=No') === true || (end !== '' && end === offsetOf(next, 'start_char'));
}

function wordFrom({ text, lemma, upos, xpos, feats, head, deprel, misc, ner }: StanzaWord): Word {
  const cell = (value: string | null | undefined): string => (value === '_' ? '' : oneLine(value ?? ''));
  const items = cell(misc)
    .split('|')
    .filter((item) => item !== '' && !/^(SpaceAfter=No$|(start|end)_char=)/.test(item));
  return wordOf(oneLine(text), {
    lemma: cell(lemma),
    upos: cell(upos),
    xpos: cell(xpos),
    feats: cell(feats),
    head: /^\d+$/.test(String(head)) ? Number(head) : -1,
    label: cell(deprel),
    misc: ner && ner !== 'O' ? [...items, miscItem('NER', oneLine(ner))] : items,
  });
}
