/** One assignment, made in every result of a query. */
import { t } from '@vscode/l10n';
import { attribute, withAttribute, withFeature, withoutAttribute } from '../../conllu/attributes';
import { digestOf } from '../../conllu/digest';
import { type Edit, setArc, setCell } from '../../conllu/edits';
import { encodingName } from '../../conllu/encoding';
import { InputError } from '../../base/input-error';
import type { Row } from '../../conllu/row';
import { ANCHOR } from '../../corpus/graph/graph';
import { attributeName, isComputed, isUniversalFeature, MISC_PREFIX } from '../../corpus/query/fields';
import { parseQuery } from '../../corpus/query/parse';
import { METADATA, type Query, readReference, resolveInMatch } from '../../corpus/query/query';
import { Scanner } from '../../corpus/query/scanner';
import { cleanCell } from '../../editing/structure';
import type { Pausable } from '../../host/slices';
import type { Language } from '../../ud/language';
import type { OpenFile } from '../document/open-file';
import { outdatedMessage } from '../document/refusals';
import type { FileEdits } from '../protocol';
import { type Hit, hitsOf } from './search';

interface Assignment {
  /** An index into a match. */
  readonly place: number;
  readonly isEdge: boolean;
  readonly name: string;
  readonly value: string;
}

/** `change` is an assignment such as `Y.deprel = obl`. An empty value removes a feature. */
export function* bulkChange(files: readonly OpenFile[], text: string, change: string): Pausable<FileEdits[]> {
  const query = parseQuery(text);
  const assignment = readAssignment(change, query);
  if (query.isEnhanced) throw new InputError(t('This field cannot be changed in bulk:'));
  const result: FileEdits[] = [];
  for (const file of files) {
    const { uri, version } = file;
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
        [...words].flatMap((word) => assign(rows[word - 1], assignment, file.options.language)),
      );
    });
    if (edits.length > 0)
      result.push({ uri, version, digest: digestOf(file.document.text), encoding: encodingOf(file), edits });
  }
  return result;
}

function wordOf({ graph, match }: Hit, { place, isEdge }: Assignment): number {
  return isEdge ? graph.edge(match[place]).to : match[place];
}

function inConflictMessage({ file, index }: Hit): string {
  const line = (file.sentence(index)?.firstLine ?? 0) + 1;
  return t('A result is in the merge conflict at line {0} of {1}. Settle that first.', line, file.name);
}

function encodingOf({ storage }: OpenFile): string | undefined {
  const detection = storage?.detection;
  return detection?.kind === 'known' && detection.encoding !== 'utf8' ? encodingName(detection.encoding) : undefined;
}

function readAssignment(change: string, query: Query): Assignment {
  const scanner = new Scanner(change);
  const reference = readReference(scanner);
  const { place } = resolveInMatch(scanner, reference, query);
  const { owner, name } = reference;
  const isEdge = query.scope.edges.has(owner);
  if (name === 'form' || name === 'textform')
    scanner.fail(t('Forms cannot be changed in bulk, because the text would have to follow:'), 0);
  if (isEdge ? name !== 'label' : owner === METADATA || isComputed(name))
    scanner.fail(t('This field cannot be changed in bulk:'), 0);
  scanner.expect('=');
  // In Grew, `X.lemma = X.form` copies a field; here it would be written out as text.
  const { offset } = scanner;
  const source = scanner.take(/(?=([A-Za-z_]\w*\$?)\.\w)/y);
  if (source !== undefined) scanner.fail(t('A field cannot be copied. Put a value with a dot in quotes:'), offset);
  const value = cleanCell(scanner.take(/"([^"|]*)"/y) ?? scanner.take(/[^\s|="]*/y) ?? '');
  if (!scanner.isAtEnd) scanner.fail(t('Expected {0} here:', t('the end')));
  return { place, isEdge, name: isEdge ? 'deprel' : name, value };
}

function assign(row: Row, { name, value }: Assignment, language: Language): Edit[] {
  if (name === 'deprel') return setArc(row, row.head, value || '_');
  if (name === 'lemma' || name === 'upos' || name === 'xpos') return setCell(row, name, value || '_');
  const spelled = attributeName(name);
  const column = name.startsWith(MISC_PREFIX) ? 'misc' : columnFor(row, spelled, language);
  if (value === '') return setCell(row, column, withoutAttribute(row[column], spelled));
  return setCell(row, column, (column === 'misc' ? withAttribute : withFeature)(row[column], spelled, value));
}

/** Where the word has the attribute already, or else where it belongs. */
function columnFor(row: Row, name: string, language: Language): 'feats' | 'misc' {
  if (isUniversalFeature(name) || attribute(row.feats, name) !== '') return 'feats';
  return attribute(row.misc, name) === '' && language.features.has(name) ? 'feats' : 'misc';
}
