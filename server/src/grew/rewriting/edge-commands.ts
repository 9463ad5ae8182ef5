/** The commands that add, delete and move edges. */
import { t } from '@vscode/l10n';
import { type Label, labelOf, readLabel } from '../graph/label';
import { LABEL_PARTS_AHEAD, readLabelTest, type Test } from '../query/field-tests';
import { FIELD, NAME } from '../query/query';
import type { Scanner } from '../query/scanner';
import { BARE_LABEL, readQuoted } from '../query/values';
import type { Application } from './application';
import { type CommandReader, readNewName, readNode } from './command';
import { type CommandScope, type Expression, readExpression } from './expressions';

interface WrittenEdge {
  readonly from: string;
  readonly to: string;
  readonly label: (application: Application) => Label;
}

const addEdge: CommandReader = (scanner, scope) => {
  const isNamed = scanner.take(/(?=[\w']+\s*:)/y) !== undefined;
  const name = isNamed ? readNewName(scanner, scope) : undefined;
  if (isNamed) scanner.expect(':');
  const written = readEdge(scanner, scope, isNamed);
  if (name !== undefined) scope.edges.add(name);
  return (application) => {
    const { graph } = application;
    const from = application.node(written.from);
    const to = application.node(written.to);
    const edge = findEdge(application, written);
    const added = edge ?? graph.addEdge({ from, to, label: written.label(application) });
    if (name !== undefined) application.edges.set(name, added);
    return edge === undefined;
  };
};

const deleteEdge: CommandReader = (scanner, scope) => {
  const isNamed = scope.edges.has(scanner.copy().take(NAME) ?? '');
  const target = isNamed ? scanner.expect(NAME) : readEdge(scanner, scope, false);
  return (application) => {
    const edge = typeof target === 'string' ? application.element(target) : findEdge(application, target);
    if (edge === undefined || !application.graph.hasEdge(edge)) return false;
    application.graph.deleteEdge(edge);
    return true;
  };
};

/** Edges between two nodes of the rule stay where they are. */
function shift(...ends: readonly ('from' | 'to')[]): CommandReader {
  return (scanner, scope) => {
    const source = readNode(scanner, scope);
    const fits: Test = scanner.expect(/==>|=\[/y, '==>, =[') === '=[' ? readLabelTest(scanner, ']=>') : () => true;
    const target = readNode(scanner, scope);
    return (application) => {
      const { graph } = application;
      const own = new Set(application.nodes.values());
      const old = application.node(source);
      const fresh = application.node(target);
      let isEffective = false;
      for (const end of ends) {
        const other = end === 'from' ? 'to' : 'from';
        for (const edge of end === 'from' ? graph.outgoing(old) : graph.incoming(old)) {
          if (own.has(graph.edge(edge)[other]) || !fits(graph, edge)) continue;
          graph.changeEdge(edge, { [end]: fresh });
          isEffective = true;
        }
      }
      return isEffective;
    };
  };
}

export const EDGE_COMMANDS: Record<string, CommandReader> = {
  add_edge: addEdge,
  del_edge: deleteEdge,
  shift: shift('from', 'to'),
  shift_in: shift('to'),
  shift_out: shift('from'),
};

function findEdge(application: Application, { from, to, label }: WrittenEdge): number | undefined {
  const { graph } = application;
  const { text } = label(application);
  return graph
    .incoming(application.node(to))
    .find((edge) => graph.edge(edge).from === application.node(from) && graph.edge(edge).label.text === text);
}

/** An edge with a name may get its label later. */
function readEdge(scanner: Scanner, scope: CommandScope, isNamed: boolean): WrittenEdge {
  const from = readNode(scanner, scope);
  const isBare = isNamed && scanner.take('->') !== undefined;
  const label: WrittenEdge['label'] = isBare
    ? ({ graph }) => readLabel('_', graph.style)
    : readNewLabel(scanner, scope);
  return { from, label, to: readNode(scanner, scope) };
}

function readNewLabel(scanner: Scanner, scope: CommandScope): WrittenEdge['label'] {
  scanner.expect('-[');
  if (scanner.take(LABEL_PARTS_AHEAD) === undefined) {
    const text = readQuoted(scanner) ?? scanner.expect(BARE_LABEL, t('a value'));
    scanner.expect(']->');
    return ({ graph }) => readLabel(text, graph.style);
  }
  const parts: [string, Expression][] = [];
  do {
    const name = scanner.expect(FIELD, t('a column or feature'));
    scanner.expect('=');
    parts.push([name, readExpression(scanner, scope)]);
  } while (scanner.take(','));
  scanner.expect(']->');
  return (application) =>
    labelOf(new Map(parts.map(([name, value]) => [name, value(application)])), application.graph.style);
}
