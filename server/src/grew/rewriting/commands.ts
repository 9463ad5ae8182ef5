/** Reads a rule's commands. */
import { t } from '@vscode/l10n';
import { readLabel, withPart } from '../graph/label';
import { isComputed } from '../query/fields';
import { METADATA, nodesOf, type Query, readReference, type Reference, REFERENCE_AHEAD, resolve } from '../query/query';
import { readBlock } from '../query/parse';
import { Scanner } from '../query/scanner';
import type { Application } from './application';
import type { Command, CommandReader } from './command';
import { EDGE_COMMANDS } from './edge-commands';
import { type CommandScope, readExpression, requireKnown } from './expressions';
import { setField, setMetadata } from './features';
import { NODE_COMMANDS } from './node-commands';

const deleteFeature: CommandReader = (scanner, scope) => {
  const reference = readReference(scanner);
  const assign = assignerOf(scanner, reference, scope);
  const { field } = resolve(scanner, reference, scope);
  return (application) => {
    if (field(application.graph, application.element(reference.owner)) === '') return false;
    assign(application, '');
    return true;
  };
};

const READERS = new Map(Object.entries({ ...EDGE_COMMANDS, ...NODE_COMMANDS, del_feat: deleteFeature }));

export function scopeOfCommands(query: Query): CommandScope {
  return { ...query.scope, nodes: new Set(nodesOf(query)), edges: new Set(query.scope.edges) };
}

export function readCommand(scanner: Scanner, scope: CommandScope): Command {
  const { offset } = scanner;
  if (scanner.take(REFERENCE_AHEAD) !== undefined) return readAssignment(scanner, scope);
  const read = READERS.get(scanner.take(/\w+/y) ?? '');
  if (!read) return scanner.fail(t('Expected {0} here:', ['X.feature = …', ...READERS.keys()].join(', ')), offset);
  return read(scanner, scope);
}

/** Commands without their braces, as Change All Results takes them. */
export function parseCommands(text: string, query: Query): Command[] {
  const scanner = new Scanner(text.normalize());
  const scope = scopeOfCommands(query);
  const read = (): Command => readCommand(scanner, scope);
  const commands = scanner.take(/commands\s*(?=\{)/y) ? readBlock(scanner, read) : [];
  while (!scanner.isAtEnd) if (!scanner.take(';')) commands.push(read());
  return commands;
}

function readAssignment(scanner: Scanner, scope: CommandScope): Command {
  const assign = assignerOf(scanner, readReference(scanner), scope);
  scanner.expect('=');
  const value = readExpression(scanner, scope);
  return (application) => {
    assign(application, value(application));
    return true;
  };
}

function assignerOf(
  scanner: Scanner,
  reference: Reference,
  scope: CommandScope,
): (application: Application, value: string) => void {
  const { owner, name, fallback, offset } = reference;
  if (fallback !== undefined) scanner.fail(t('This field cannot be changed in bulk:'), offset);
  if (owner === METADATA) return (application, value) => setMetadata(application, name, value);
  requireKnown(scanner, reference, scope);
  resolve(scanner, reference, scope);
  const isEdge = scope.edges.has(owner);
  if (isEdge ? name === 'length' || name === 'delta' || isComputed(name) : isComputed(name))
    scanner.fail(t('This field cannot be changed in bulk:'), offset);
  if (!isEdge) return (application, value) => setField(application, application.node(owner), name, value);
  return (application, value) => {
    const { graph } = application;
    const edge = application.edge(owner);
    const { label } = graph.edge(edge);
    if (name !== 'label') graph.changeEdge(edge, { label: withPart(label, name, value, graph.style) });
    else graph.changeEdge(edge, { label: readLabel(value || '_', graph.style) });
  };
}
