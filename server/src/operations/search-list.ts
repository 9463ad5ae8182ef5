/** The results of a search, and a word's analyses elsewhere, as lists of places. */
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import { groupBy } from '../base/tally';
import { ANCHOR } from '../grew/graph/graph';
import { parseQuery, type Search } from '../grew/query/parse';
import { nodesOf, UNNAMED } from '../grew/query/query';
import type { Pausable } from '../host/slices';
import { cursorAt } from '../service/document/cursor';
import type { OpenFile } from '../service/document/open-file';
import { refuseIfBlind } from '../service/team/blind';
import { countSummary, PlaceMaker, type Places } from '../service/treebank/places';
import { readHeads } from '../tree/heads';
import { fieldsIn, type Hit, hitsOf } from './search';

/** A longer list would take seconds to reach the page. */
const MOST_ROWS = 200_000;
const MOST_NODES_WITH_FIELDS = 3;
const ROWS_BETWEEN_PAUSES = 500;

function usualKeys(query: Search): string[] {
  const isNamed = (name: string): boolean => !name.startsWith(UNNAMED);
  const nodes = nodesOf(query).filter(isNamed).slice(0, MOST_NODES_WITH_FIELDS);
  return [
    ...nodes.flatMap((node) => ['lemma', 'upos', 'xpos', 'deprel'].map((field) => `${node}.${field}`)),
    ...[...query.scope.edges].filter(isNamed).map((edge) => `${edge}.label`),
  ];
}

/** With `keys`, it is grouped by the first two of those fields. */
export function* searchList(files: readonly OpenFile[], query: Search, title: string, keys = ''): Pausable<Places> {
  const asked = keys.trim() === '' ? [] : fieldsIn(query, keys);
  const usual = usualKeys(query).filter((key) => !asked.some(({ name }) => name === key));
  const fields = [...asked, ...usual.flatMap((key) => fieldsIn(query, key))];
  const maker = new PlaceMaker();
  let total = 0;
  for (const hit of hitsOf(files, query)) {
    if (hit && total < MOST_ROWS) {
      const { file, index, sentence, words } = hit;
      maker.add(
        file,
        index,
        words.filter((word) => word !== ANCHOR),
        { sentence, values: fields.map(({ of }) => of(hit)) },
      );
    }
    if (hit) total++;
    if (!hit || total % ROWS_BETWEEN_PAUSES === 0) yield;
  }
  const count =
    total > MOST_ROWS
      ? t('Results: {0}. The first {1} are listed.', total.toLocaleString(), MOST_ROWS.toLocaleString())
      : countSummary(total);
  return maker.list({
    title: t('Search'),
    summary: [title, count, ...(query.warnings ?? [])].join(' · '),
    fields: fields.map(({ name }) => name),
    groupBy: [...asked.keys()].slice(0, 2),
    shown: [...fields.keys()].filter((i) => i < asked.length || /\.(upos|deprel)$/.test(fields[i].name)),
  });
}

/** Takes the word at once, since its line may move while the list is open. */
export function precedentsOf(file: OpenFile, line: number): (files: readonly OpenFile[]) => Pausable<Places> {
  refuseIfBlind(file);
  const cursor = cursorAt(file, { line, character: 0 });
  if (!cursor?.row.position) throw new InputError(t('Select a word first.'));
  const { sentence, row, index } = cursor;
  const head = sentence.words[readHeads(sentence)[row.position] - 1] as typeof row | undefined;
  const node = (name: string, form: string): string =>
    `${name} [form=/${form.normalize().replace(/[!-/:-@[-`{-~]/g, '\\$&')}/i]`;

  return function* (files) {
    const maker = new PlaceMaker();
    function* add(name: string, pattern: string, analysisOf: (hit: Hit) => string): Pausable<number> {
      const hits: Hit[] = [];
      for (const hit of hitsOf(files, parseQuery(pattern))) {
        if (!hit) yield;
        else if (!hit.sentence.isDraft && (hit.file.identity !== file.identity || hit.index !== index)) hits.push(hit);
      }
      for (const [analysis, own] of groupBy(hits, analysisOf))
        for (const hit of own)
          maker.add(hit.file, hit.index, hit.words, { sentence: hit.sentence, values: [name, analysis] });
      return hits.length;
    }
    const total = yield* add(row.form, node('X', row.form), ({ sentence: other, words: [word] }) => {
      const own = other.heads[word];
      return `${other.upos(word)} · ${other.label(word)}${own > 0 ? ` ← ${other.upos(own)}` : ''}`;
    });
    if (head) {
      const pattern = `${node('X', row.form)}; ${node('Y', head.form)}; ${head.position > row.position ? 'X << Y' : 'Y << X'}`;
      yield* add(`${row.form} + ${head.form}`, pattern, ({ sentence: other, words: [x, y] }) => {
        if (other.heads[x] === y) return `${head.form} → ${row.form} · ${other.label(x)}`;
        return other.heads[y] === x ? `${row.form} → ${head.form} · ${other.label(y)}` : t('no arc between them');
      });
    }
    const fields = [t('Words'), t('Analysis')];
    return maker.list({ title: t('Elsewhere: {0}', row.form), summary: countSummary(total), fields, groupBy: [0, 1] });
  };
}
