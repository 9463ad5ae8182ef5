/** Queries over many files: their results, counts and bulk changes. */
import { t } from '@vscode/l10n';
import type { TextEdit } from 'vscode-languageserver';
import { attribute, withAttribute, withFeature, withoutAttribute } from '../conllu/attributes';
import { type Edit, setArc, setCell } from '../conllu/edits';
import type { Row } from '../conllu/row';
import { Matcher } from '../corpus/match';
import { parseQuery, type Query, readReference } from '../corpus/query';
import { Scanner } from '../corpus/query-scanner';
import { fieldNamed, indexed, type IndexedSentence } from '../corpus/sentence-index';
import { cleanCell } from '../editing/structure';
import type { OpenFile } from './open-file';
import { countSummary, MOST_RESULTS, type Result, resultAt, type ResultList } from './results';

export interface Hit {
  readonly file: OpenFile;
  readonly index: number;
  readonly sentence: IndexedSentence;
  readonly words: readonly number[];
}

/** Work that pauses with `undefined` now and then, so that whoever runs it can answer requests or give up. */
export type Pausable<Outcome> = Generator<undefined, Outcome>;

const SENTENCES_BETWEEN_PAUSES = 200;
const MOST_IN_GROUP = 100;

/** Pauses come as `undefined`. */
export function* hitsOf(files: readonly OpenFile[], query: Query): Generator<Hit | undefined> {
  const matcher = new Matcher(query);
  for (const file of files) {
    const { blocks, layout } = file.document;
    for (let index = 0; index < blocks.length; index++) {
      if (index % SENTENCES_BETWEEN_PAUSES === 0) yield undefined;
      const sentence = indexed(blocks[index], layout);
      for (const words of matcher.matches(sentence)) yield words && { file, index, sentence, words };
    }
  }
}

/** Reads a list such as `X.upos, e.label`. */
export function keyReader(query: Query, keys: string): (hit: Hit) => string {
  const scanner = new Scanner(keys);
  const references = [readReference(scanner, query)];
  while (!scanner.isAtEnd) references.push((scanner.expect(','), readReference(scanner, query)));
  const fields = references.map(({ node, name }) => ({ node, field: fieldNamed(name) }));
  return ({ sentence, words }) => fields.map(({ node, field }) => field(sentence, words[node]) || '_').join(' · ');
}

export function resultOf({ file, index, words }: Omit<Hit, 'sentence'>, fix?: Result['fix']): Result[] {
  const located = file.sentence(index);
  return located && words.every((word) => word <= located.sentence.words.length)
    ? [resultAt(file, located, words, fix)]
    : [];
}

/** Counts every hit, and lists the first of each group. */
export function* grouped(
  hits: Iterable<Hit | undefined>,
  keyOf: (hit: Hit) => string,
  mostInGroup = MOST_IN_GROUP,
): Pausable<{ total: number; groups: { label: string; description: string; children: Result[] }[] }> {
  const groups = new Map<string, { count: number; first: Hit[] }>();
  let total = 0;
  for (const hit of hits) {
    if (!hit) {
      yield;
      continue;
    }
    const key = keyOf(hit);
    const group = groups.get(key) ?? { count: 0, first: [] };
    if (group.count++ < mostInGroup) group.first.push(hit);
    groups.set(key, group);
    total++;
  }
  const largest = [...groups].sort((a, b) => b[1].count - a[1].count).slice(0, MOST_RESULTS);
  const room = Math.ceil((2 * MOST_RESULTS) / largest.length);
  return {
    total,
    groups: largest.map(([label, { count, first }]) => ({
      label,
      description: String(count),
      children: first.slice(0, room).flatMap((hit) => resultOf(hit)),
    })),
  };
}

export function* search(files: readonly OpenFile[], text: string, keys: string | undefined): Pausable<ResultList> {
  const query = parseQuery(text);
  if (keys) {
    const { total, groups } = yield* grouped(hitsOf(files, query), keyReader(query, keys));
    return { title: text, summary: t('Results: {0}, by {1}', total, keys), children: groups };
  }
  const { total, groups } = yield* grouped(hitsOf(files, query), () => '', MOST_RESULTS);
  return { title: text, summary: countSummary(total), children: groups.at(0)?.children ?? [] };
}

export interface FileEdits {
  readonly uri: string;
  /** 0 for a file that is not open. */
  readonly version: number;
  readonly edits: TextEdit[];
}

/** `change` is an assignment such as `Y.deprel = obl`. An empty value removes a feature. */
export function* bulkChange(files: readonly OpenFile[], text: string, change: string): Pausable<FileEdits[]> {
  const [query, scanner] = [parseQuery(text), new Scanner(change)];
  const { node, name } = readReference(scanner, query);
  if (name === 'form') scanner.fail(t('Forms cannot be changed in bulk, because the text would have to follow:'), 0);
  scanner.expect('=');
  const value = cleanCell(scanner.take(/"([^"]*)"/y) ?? scanner.take(/[^\s|=]*/y) ?? '');
  if (!scanner.isAtEnd) scanner.fail(t('Expected {0} here:', t('the end')));

  const result: FileEdits[] = [];
  for (const file of files) {
    const { uri, version } = file;
    const targets = new Map<number, Set<number>>();
    for (const hit of hitsOf([file], query)) {
      if (hit) targets.set(hit.index, (targets.get(hit.index) ?? new Set<number>()).add(hit.words[node]));
      else yield;
    }
    const edits = [...(file.version === version ? targets : [])].flatMap(([index, words]) => {
      const rows = file.document.sentence(index).words;
      return file.textEdits(
        index,
        [...words].flatMap((word) => assign(rows[word - 1], name, value)),
      );
    });
    if (edits.length > 0 || file.version !== version) result.push({ uri, version, edits });
  }
  return result;
}

function assign(row: Row, name: string, value: string): Edit[] {
  if (name === 'deprel') return setArc(row, row.head, value || '_');
  if (name === 'lemma' || name === 'upos' || name === 'xpos') return setCell(row, name, value || '_');
  const column = attribute(row.feats, name) === '' && attribute(row.misc, name) !== '' ? 'misc' : 'feats';
  return setCell(
    row,
    column,
    value === ''
      ? withoutAttribute(row[column], name)
      : (column === 'misc' ? withAttribute : withFeature)(row[column], name, value),
  );
}
