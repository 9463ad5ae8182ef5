/** One change, made in every result of a query. */
import { t } from '@vscode/l10n';
import { type Edit, setArc, setCell } from '../conllu/edits';
import { InputError } from '../base/input-error';
import type { Row } from '../conllu/row';
import { ANCHOR } from '../grew/graph/graph';
import { isAssignment } from '../grew/query/assignment';
import { attributeName, isComputed } from '../grew/query/fields';
import { parseQuery } from '../grew/query/parse';
import { METADATA, type Query, readReference, resolveInMatch } from '../grew/query/query';
import { Scanner } from '../grew/query/scanner';
import { columnFor, withValue } from '../grew/rewriting/features';
import { optionsFor } from '../grew/rewriting/rewrite';
import { cleanCell } from '../editing/structure';
import type { Pausable } from '../host/slices';
import type { CheckOptions } from '../rules/options';
import type { OpenFile } from '../service/document/open-file';
import { outdatedMessage } from '../service/document/refusals';
import type { FileEdits, FileRewrite } from '../protocol/rewriting';
import { rewritesOfResults, stateOf } from './rewrite';
import { type Hit, hitsOf } from './search';

interface Assignment {
  /** An index into a match. */
  readonly place: number;
  readonly isEdge: boolean;
  readonly name: string;
  readonly value: string;
}

/** `change` is an assignment such as `Y.deprel = obl`, or commands. */
export function* bulkChange(files: readonly OpenFile[], text: string, change: string): Pausable<FileEdits[]> {
  const query = parseQuery(text);
  if (query.isEnhanced || !isAssignment(change))
    return (yield* rewritesOfResults(files, query, change)).map(wholeSentences);
  const assignment = readAssignment(change, query);
  const result: FileEdits[] = [];
  for (const file of files) {
    const { version } = file;
    const targets = new Map<number, Set<number>>();
    for (const hit of hitsOf([file], query)) {
      const word = hit && wordOf(hit, assignment);
      if (!hit || word === undefined) yield;
      else if (hit.sentence.conflictLines) throw new InputError(inConflictMessage(hit));
      else if (word !== ANCHOR) targets.set(hit.index, (targets.get(hit.index) ?? new Set<number>()).add(word));
    }
    if (file.version !== version) throw new InputError(outdatedMessage());
    const edits = [...targets].flatMap(([index, words]) => {
      const rows = file.document.sentence(index).words;
      return file.textEdits(
        index,
        [...words].flatMap((word) => assign(rows[word - 1], assignment, file.options)),
      );
    });
    if (edits.length > 0) result.push({ ...stateOf(file), edits });
  }
  return result;
}

/** One edit for each sentence, since a part of its change might break it. */
function wholeSentences({ uri, version, digest, encoding, sentences }: FileRewrite): FileEdits {
  const edits = sentences.map(({ line, before, after, refusal }) => {
    if (refusal !== undefined) throw new InputError(refusal);
    const lines = before.split(/\r\n?|\n/);
    const end = { line: line + lines.length - 1, character: lines[lines.length - 1].length };
    return { range: { start: { line, character: 0 }, end }, newText: after };
  });
  return { uri, version, digest, encoding, edits };
}

function wordOf({ graph, match }: Hit, { place, isEdge }: Assignment): number {
  return isEdge ? graph.edge(match[place]).to : match[place];
}

function inConflictMessage({ file, index }: Hit): string {
  const line = (file.sentence(index)?.firstLine ?? 0) + 1;
  return t('A result is in the merge conflict at line {0} of {1}. Settle that first.', line, file.name);
}

function readAssignment(change: string, query: Query): Assignment {
  const scanner = new Scanner(change);
  const reference = readReference(scanner);
  const { place } = resolveInMatch(scanner, reference, query);
  const { owner, name } = reference;
  const isEdge = query.scope.edges.has(owner);
  if (isEdge ? name !== 'label' : owner === METADATA || isComputed(name))
    scanner.fail(t('This field cannot be changed in bulk:'), 0);
  scanner.expect('=');
  const value = cleanCell(scanner.take(/"([^"|]*)"/y) ?? scanner.take(/[^\s|="]*/y) ?? '');
  if (!scanner.isAtEnd) scanner.fail(t('Expected {0} here:', t('the end')));
  return { place, isEdge, name: isEdge ? 'deprel' : name, value };
}

function assign(row: Row, { name, value }: Assignment, options: CheckOptions): Edit[] {
  if (name === 'deprel') return setArc(row, row.head, value || '_');
  if (name === 'lemma' || name === 'upos' || name === 'xpos') return setCell(row, name, value || '_');
  const column = columnFor(row, name, optionsFor(options).isFeature);
  return setCell(row, column, withValue(row[column], column, attributeName(name), value));
}
