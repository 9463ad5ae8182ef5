/** The commands that add, delete and move nodes, and that copy their features. */
import { t } from '@vscode/l10n';
import { ANCHOR } from '../graph/graph';
import type { Scanner } from '../query/scanner';
import { readQuoted, readValues, type ValueTest } from '../query/values';
import { type Application, Obstacle } from './application';
import { type CommandReader, readNewName, readNode } from './command';
import type { CommandScope } from './expressions';
import { copyAttributes } from './features';

interface Beside {
  readonly neighbour: string;
  readonly isAfter: boolean;
}

const SIDE = /:[<>]/y;

const addNode: CommandReader = (scanner, scope) => {
  const name = readNewName(scanner, scope);
  const beside = scanner.copy().take(SIDE) === undefined ? undefined : readBeside(scanner, scope);
  scope.nodes.add(name);
  return (application) => {
    application.nodes.set(name, application.graph.addNode());
    if (beside) place(application, name, beside);
    return true;
  };
};

const deleteNode: CommandReader = (scanner, scope) => {
  const name = readNode(scanner, scope);
  return (application) => {
    const node = notAnchor(application, name);
    leaveToken(application, node);
    application.graph.deleteNode(node);
    return true;
  };
};

const unorder: CommandReader = (scanner, scope) => {
  const name = readNode(scanner, scope);
  return (application) => {
    const node = notAnchor(application, name);
    leaveToken(application, node);
    application.graph.unorder(node);
    return true;
  };
};

const insert: CommandReader = (scanner, scope) => {
  const name = readNode(scanner, scope);
  const beside = readBeside(scanner, scope);
  return (application) => {
    if (application.graph.position(application.node(name)) >= 0)
      throw new Obstacle(t('{0} has a place already. Use unorder first.', name));
    place(application, name, beside);
    return true;
  };
};

function copyFeatures(isAppended: boolean): CommandReader {
  return (scanner, scope) => {
    const separator = readQuoted(scanner) ?? '';
    const source = readNode(scanner, scope);
    const isFiltered = scanner.expect(/==>|=\[/y, '==>, =[') === '=[';
    const isWanted: ValueTest = isFiltered ? readValues(scanner) : () => true;
    if (isFiltered) scanner.expect(']=>');
    const target = readNode(scanner, scope);
    const join = (own: string, copied: string): string => (isAppended ? [own, copied] : [copied, own]).join(separator);
    return (application) =>
      copyAttributes(application, application.element(source), application.node(target), isWanted, join);
  };
}

export const NODE_COMMANDS: Record<string, CommandReader> = {
  add_node: addNode,
  del_node: deleteNode,
  unorder,
  insert,
  append_feats: copyFeatures(true),
  prepend_feats: copyFeatures(false),
};

function readBeside(scanner: Scanner, scope: CommandScope): Beside {
  const isAfter = scanner.expect(SIDE, ':<, :>') === ':>';
  return { isAfter, neighbour: readNode(scanner, scope) };
}

function notAnchor(application: Application, name: string): number {
  const node = application.node(name);
  if (node === ANCHOR)
    throw new Obstacle(t('{0} matches the node above the root, which is not a word. Write {0} [upos].', name));
  return node;
}

function place(application: Application, name: string, { neighbour, isAfter }: Beside): void {
  const { graph } = application;
  const node = application.node(name);
  const position = graph.position(isAfter ? application.node(neighbour) : notAnchor(application, neighbour));
  if (Number.isNaN(position)) throw new Obstacle(t('{0} has no place in the sentence.', neighbour));
  graph.insert(node, position + Number(isAfter));
  const next = wordAfter(application, node);
  if (next !== undefined && graph.node(next).continuesToken)
    graph.changeNode(node, { continuesToken: true, textform: '_' });
}

/** The rest of a multiword token stays one. */
function leaveToken(application: Application, node: number): void {
  const { graph } = application;
  const { kind, form, textform, continuesToken, tokenMisc } = graph.node(node);
  const next = wordAfter(application, node);
  if (kind !== 'word') return;
  if (!continuesToken && next !== undefined && graph.node(next).continuesToken)
    graph.changeNode(next, { continuesToken, textform, tokenMisc });
  graph.changeNode(node, { continuesToken: false, textform: form, tokenMisc: '_' });
}

function wordAfter({ graph }: Application, node: number): number | undefined {
  return graph.order.find((each, position) => position > graph.position(node) && graph.node(each).kind === 'word');
}
